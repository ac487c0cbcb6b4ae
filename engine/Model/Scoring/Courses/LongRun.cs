using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Each period that a teacher goes on for after three hours' worth with no free period or break.</summary>
internal static class LongRun
{
    // The length of a long lab, which nobody is surprised to teach at one stretch.
    private const int FairMinutes = 180;

    public static CourseCost Cost { get; } =
        new("teacher_run", "A teacher goes on for over three hours", Family.SomeonesDays)
        {
            UsualWeight = 25,
            Needs = problem => !problem.Teachers.IsEmpty,
            Get = weights => weights.TeacherRun,
            Set = (weights, weight) => weights with { TeacherRun = weight },
            Breaches = Breaches,
        };

    /// <summary>How many of the commonest slots are three hours' worth.</summary>
    public static int FairSlots(DayGrid grid) =>
        grid.Slots.IsEmpty ? 1 : Math.Max(1, FairMinutes / grid.Slots.CountBy(slot => slot.Minutes).MaxBy(one => one.Value).Key);

    private static IEnumerable<Violation> Breaches(Week week, Price price)
    {
        var fair = FairSlots(week.Grid);
        return from day in week.TeacherDays
               from first in day.Busy
               where Enumerable.Range(first + 1, fair).All(slot => day.Busy.Contains(slot) && week.Grid.FollowsOn(slot))
               select price.Times(1, day.During(first, first + fair).Events) with { Teacher = day.Who };
    }
}
