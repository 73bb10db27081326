using Google.OrTools.LinearSolver;

namespace XClear.Risk.Funds;

/// <summary>
/// One allocation with the least loss, and the prices that prove it. Amounts are in the solver's unit.
/// </summary>
/// <param name="Extras">What each member pays above its floor.</param>
/// <param name="Prices">
/// For each term: 0 if its gap is covered, 1 if it stays open, and between the two if it is just met.
/// </param>
/// <param name="StaysAtFloor">
/// For each member: a franc more from it would lower the loss less than a franc from another.
/// </param>
internal sealed record Optimum(double[] Extras, double[] Prices, bool[] StaysAtFloor);

/// <summary>
/// Minimises the loss. Written down directly, the programme has a row for every pair of members and scenario. Its dual
/// has one for each member, so that is what is solved, and the contributions are read from the rows' dual values.
/// </summary>
internal static class LossProgramme
{
    public static Optimum Solve(LossModel model)
    {
        try
        {
            return Solve(model, "use_dual_simplex: true");
        }
        catch (SolverException)
        {
            // On a rare tie the dual simplex goes round in circles. The primal one takes another path.
            return Solve(model, "use_dual_simplex: false");
        }
    }

    private static Optimum Solve(LossModel model, string method)
    {
        using var solver = Glop.Create($"{method} use_preprocessing: false use_scaling: false");
        var objective = solver.Objective();
        objective.SetMaximization();

        // What one more franc in the fund would save. No member's franc may save more.
        var worth = solver.MakeNumVar(0, double.PositiveInfinity, "");
        objective.SetCoefficient(worth, -LossModel.ForSolver(model.Budget));
        var rows = model
            .Members.Select((_, i) => model.MayPayMore(i) ? solver.MakeConstraint(double.NegativeInfinity, 0) : null)
            .ToArray();
        foreach (var row in rows)
            row?.SetCoefficient(worth, -1);

        // Two good ratings default together so rarely that the weight would vanish in the solver's tolerance, unless it
        // counts as 1.
        var least = model.Terms.Select(term => term.Weight).DefaultIfEmpty(1).Min();
        var weights = model.Terms.ConvertAll(term => (double)(term.Weight / least));
        var variables = new Variable[model.Terms.Count];
        foreach (var (index, term) in model.Terms.Index())
        {
            var variable = solver.MakeNumVar(0, weights[index], "");
            objective.SetCoefficient(variable, LossModel.ForSolver(term.Gap));
            rows[term.Defaulters.First]?.SetCoefficient(variable, 1);
            if (term.Defaulters.IsPair)
                rows[term.Defaulters.Second]?.SetCoefficient(variable, 1);

            variables[index] = variable;
        }

        solver.Optimise();

        var noise = 1e-7 + (1e-13 * worth.SolutionValue());
        var activities = solver.ComputeConstraintActivities();
        return new Optimum(
            [.. rows.Select(row => Math.Max(row?.DualValue() ?? 0, 0))],
            [.. variables.Select((variable, index) => PartOf(weights[index], variable.SolutionValue(), noise))],
            [.. rows.Select(row => row is null || activities[row.Index()] < -noise)]
        );
    }

    private static double PartOf(double weight, double value, double noise)
    {
        if (value < noise)
            return 0;
        if (value > weight - noise)
            return 1;
        return value / weight;
    }
}
