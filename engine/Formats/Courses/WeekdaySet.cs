using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>Some weekdays, whichever day the week starts on: bit 0 is Monday.</summary>
internal readonly record struct WeekdaySet(int Bits)
{
    public const int DaysInAWeek = 7;

    private const int AllBits = (1 << DaysInAWeek) - 1;

    public static WeekdaySet Of(IEnumerable<int> weekdays) => new(weekdays.Aggregate(0, (bits, day) => bits | (1 << day)));

    public static WeekdaySet Of(Period time)
    {
        var bits = time.DayPattern << time.Weekday;
        return new WeekdaySet((bits | (bits >> DaysInAWeek)) & AllBits);
    }

    public bool Meets(WeekdaySet other) => (Bits & other.Bits) != 0;

    public bool AreAmong(WeekdaySet other) => (Bits & ~other.Bits) == 0;
}
