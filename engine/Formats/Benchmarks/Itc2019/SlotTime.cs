using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>A time as ITC 2019 gives it.</summary>
/// <param name="Days">Bit 0 is Monday.</param>
/// <param name="Start">In slots after midnight.</param>
/// <param name="Length">In slots.</param>
internal readonly record struct SlotTime(int Days, int Start, int Length, Weeks Weeks)
{
    public const int SlotMinutes = 5;
    public const int SlotsInADay = Limits.MinutesInADay / SlotMinutes;

    public int FirstDay => int.TrailingZeroCount(Days);

    /// <summary>All that a solution says of it.</summary>
    public SlotTime WithoutLength => this with { Length = 0 };

    public static SlotTime Of(Period period) =>
        new(period.DayPattern << period.Day, period.StartMinute / SlotMinutes, period.Minutes / SlotMinutes, period.Weeks);

    /// <summary>From the present element's days, start and weeks.</summary>
    public static SlotTime ReadWithoutLength(XmlCursor xml, int termWeeks) =>
        new(
            (int)xml.Bits("days", Limits.DaysInAWeek),
            xml.Number("start", 0, SlotsInADay - 1),
            Length: 0,
            new Weeks(xml.Bits("weeks", termWeeks))
        );

    public static SlotTime Read(XmlCursor xml, int termWeeks)
    {
        var time = ReadWithoutLength(xml, termWeeks);
        return time with { Length = xml.Number("length", 1, SlotsInADay - time.Start) };
    }

    public bool IsOn(int day) => ((Days >> day) & 1) != 0;

    public Period AsPeriod(string pattern) =>
        new(FirstDay, TimeOnly.MinValue.AddMinutes(Start * SlotMinutes), Length * SlotMinutes)
        {
            DayPattern = Days >> FirstDay,
            Weeks = Weeks,
            Pattern = pattern,
        };
}
