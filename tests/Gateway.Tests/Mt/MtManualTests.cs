using System.Text.RegularExpressions;

namespace XClear.Gateway.Tests.Mt;

public class MtManualTests
{
    [Fact]
    public void The_calls_in_the_manual_print_what_it_shows()
    {
        var manual = Repository.Page("reference/mt-commands.md");
        var calls = Regex.Matches(manual, @"```console\n\$ xclear (.*?)\n(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(calls);
        Assert.All(calls, call =>
        {
            var root = Repository.Root + Path.DirectorySeparatorChar;
            var args = call.Groups[1].Value.Split(' ').Select(arg => arg.Contains('/') ? root + arg : arg);
            Assert.Equal(call.Groups[2].Value, Xclear.Run([.. args]).Output.Replace(root, ""));
        });
    }
}
