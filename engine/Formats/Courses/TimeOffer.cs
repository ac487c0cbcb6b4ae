using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>A time that an event may have, before the week's times are numbered.</summary>
/// <param name="Penalty">What the event pays for it, beside any that an ordinary period has.</param>
internal sealed record TimeOffer(Period Time, int Penalty)
{
    public int DayCount => int.PopCount(Time.DayPattern);

    /// <summary>A time on some weekdays, numbered as in a week that starts on a given one.</summary>
    /// <param name="pattern">If empty, it is named for its shape, such as "3x50".</param>
    public static Period TimeOn(IEnumerable<int> weekdays, int firstWeekday, TimeOnly start, int minutes, string pattern)
    {
        var days = weekdays.Select(day => day < firstWeekday ? day + Limits.DaysInAWeek : day).Order().ToList();
        return new Period(days[0], start, minutes)
        {
            DayPattern = days.Sum(day => 1 << (day - days[0])),
            Pattern = pattern == "" ? $"{days.Count}x{minutes}" : pattern,
        };
    }
}
