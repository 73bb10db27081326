using Google.OrTools.LinearSolver;

namespace XClear.Risk.Funds;

/// <summary>
/// OR-Tools' simplex solver. It runs on one thread and with no time limit, so the same input gives the same answer.
/// </summary>
internal static class Glop
{
    // A solver that goes round in circles must end. A count of steps ends it at the same point on every machine.
    private const string Limit = "max_number_of_iterations: 1000000";

    public static Solver Create(string parameters)
    {
        Solver solver;
        try
        {
            solver = Solver.CreateSolver("GLOP");
        }
        catch (Exception failure) when (failure is TypeInitializationException or DllNotFoundException)
        {
            throw new SolverException(
                $"OR-Tools cannot be loaded on this machine: {failure.GetBaseException().Message}"
            );
        }

        // The answer is checked in exact numbers afterwards, so the solver's own doubts about its precision decide
        // nothing.
        return solver.SetSolverSpecificParametersAsString($"change_status_to_imprecise: false {Limit} {parameters}")
            ? solver
            : throw new InvalidOperationException($"The solver does not take '{parameters}'.");
    }

    public static void Optimise(this Solver solver)
    {
        var status = solver.Solve();
        if (status != Solver.ResultStatus.OPTIMAL)
            throw new SolverException($"the solver ended with the status {status}");
    }
}
