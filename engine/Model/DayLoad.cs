namespace Timetabling.Model;

/// <summary>How busy one day of a timetable is.</summary>
/// <param name="Students">The events' students added up, so one who attends twice counts twice.</param>
internal sealed record DayLoad(string Day, int Events, long Students)
{
    public static IEnumerable<DayLoad> Of(Problem problem, Timetable timetable)
    {
        var byDay = timetable.Placed.ToLookup(
            placed => problem.Periods[placed.At.Period].Day,
            placed => problem.Events[placed.Event]
        );
        return Enumerable
            .Range(0, problem.Periods.Length)
            .GroupBy(period => problem.Periods[period].Day)
            .Select(day => new DayLoad(
                problem.DayName(day.First()),
                byDay[day.Key].Count(),
                byDay[day.Key].Sum(e => (long)e.Size)
            ));
    }
}
