using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>A day on which someone is busy in every period at midday, and the week has no break for them then.</summary>
internal static class Midday
{
    // Those who eat at other hours turn these costs off, and state a rule for a break.
    public const int Start = 12 * 60;
    public const int End = 14 * 60;

    /// <summary>The least time in which anyone can eat.</summary>
    public const int Lunch = 30;

    public static CourseCost OfStudents { get; } =
        new("lunch", "A student has no free period at midday", Family.SomeonesDays)
        {
            UsualWeight = 3,
            IsPerStudent = true,
            Get = weights => weights.Lunch,
            Set = (weights, weight) => weights with { Lunch = weight },
            Breaches = (week, price) =>
                from day in WithNoLunch(week, week.StudentDays)
                select week.ForEachStudent(day.Who, price.Times(1, day.Events)),
        };

    public static CourseCost OfTeachers { get; } =
        new("teacher_lunch", "A teacher has no free period at midday", Family.SomeonesDays)
        {
            UsualWeight = 40,
            Needs = problem => !problem.Teachers.IsEmpty,
            Get = weights => weights.TeacherLunch,
            Set = (weights, weight) => weights with { TeacherLunch = weight },
            Breaches = (week, price) =>
                from day in WithNoLunch(week, week.TeacherDays)
                select price.Times(1, day.Events) with { Teacher = day.Who },
        };

    /// <summary>
    /// By day, the slots of which one must be free: those with time for lunch at midday. A day has none if there is time for it
    /// outside its slots.
    /// </summary>
    public static ILookup<int, int> SlotsIn(DayGrid grid)
    {
        int StartOf(int slot) => Math.Clamp(grid.Slots[slot].StartMinute, Start, End);
        int EndOf(int slot) => Math.Clamp(grid.Slots[slot].StartMinute + grid.Slots[slot].Minutes, Start, End);

        bool HasABreak(IEnumerable<int> day) =>
            day.Select(EndOf).Prepend(Start).Zip(day.Select(StartOf).Append(End)).Any(free => free.Second - free.First >= Lunch);

        return Enumerable
            .Range(0, grid.Slots.Length)
            .GroupBy(slot => grid.Slots[slot].Day)
            .Where(day => !HasABreak(day))
            .SelectMany(day => day.Where(slot => EndOf(slot) - StartOf(slot) >= Math.Min(Lunch, grid.Slots[slot].Minutes)))
            .ToLookup(slot => grid.Slots[slot].Day);
    }

    /// <summary>Each has only its meetings at midday.</summary>
    private static IEnumerable<BusyDay> WithNoLunch(Week week, List<BusyDay> days)
    {
        var slotsOf = SlotsIn(week.Grid);
        foreach (var day in days)
        {
            var slots = slotsOf[day.Meetings[0].Day];
            if (slots.Any() && slots.All(day.Busy.Contains))
            {
                yield return day.During(slots.First(), slots.Last());
            }
        }
    }
}
