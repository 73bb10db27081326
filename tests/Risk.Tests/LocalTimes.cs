using NodaTime;
using NodaTime.Text;

namespace XClear.Risk.Tests;

internal static class LocalTimes
{
    public static LocalDateTime Time(string iso) => LocalDateTimePattern.GeneralIso.Parse(iso).Value;
}
