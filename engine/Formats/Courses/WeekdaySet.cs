using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>Some weekdays, whichever day the week starts on: bit 0 is Monday.</summary>
internal readonly record struct WeekdaySet(int Bits)
{
    private const int AllBits = (1 << Limits.DaysInAWeek) - 1;

    public static WeekdaySet Of(IEnumerable<int> weekdays) => new(weekdays.Aggregate(0, (bits, day) => bits | (1 << day)));

    public static WeekdaySet Of(Period time)
    {
        var bits = time.DayPattern << time.Weekday;
        return new WeekdaySet((bits | (bits >> Limits.DaysInAWeek)) & AllBits);
    }

    public bool Meets(WeekdaySet other) => (Bits & other.Bits) != 0;

    public bool AreAmong(WeekdaySet other) => (Bits & ~other.Bits) == 0;
}
