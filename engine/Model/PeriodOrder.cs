namespace Timetabling.Model;

internal static class PeriodOrder
{
    /// <summary>What tells the times of patterns apart, and puts them in order.</summary>
    public static (int Day, TimeOnly Start, int Minutes, int DayPattern, ulong Weeks) KeyOf(Period time) =>
        (time.Day, time.Start, time.Minutes, time.DayPattern, time.Weeks.Bits);
}
