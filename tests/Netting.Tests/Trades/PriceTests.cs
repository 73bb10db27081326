using System.Globalization;
using static XClear.Tests.Numbers;

namespace XClear.Netting.Tests;

public class PriceTests
{
    [Theory]
    [InlineData("90.50", false, "90.5")]
    [InlineData("90.50", true, "0.905")]
    [InlineData("1000", false, "1000")]
    [InlineData("1.0000000000000000000000000000", false, "1")]
    [InlineData("99999999999999999", false, "99999999999999999")]
    [InlineData("100000000000000000", false, null)]
    [InlineData("1.0000000000000000000000000001", false, null)]
    [InlineData("0.0000000000000000000000000001", true, null)]
    public void It_has_at_most_17_digits_without_the_zeros_after_its_last_decimal(
        string written,
        bool inPence,
        string? expected
    ) => Assert.Equal(expected, Price.Of(Number(written), inPence)?.Value.ToString(CultureInfo.InvariantCulture));
}
