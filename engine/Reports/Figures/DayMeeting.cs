using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>A placed event on one of its days.</summary>
internal sealed record DayMeeting(int Event, int Day, string DayName, TimeOnly Start)
{
    /// <summary>In order of day, of start and of period.</summary>
    public static IEnumerable<DayMeeting> AllOf(Problem problem, Timetable timetable) =>
        from placed in timetable.Placed
        from day in Presentation.Of(problem).DaysOf(placed.At.Period)
        let start = problem.Periods[placed.At.Period].Start
        orderby day.Day, start, placed.At.Period
        select new DayMeeting(placed.Event, day.Day, day.Name, start);
}
