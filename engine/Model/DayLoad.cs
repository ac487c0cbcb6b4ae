namespace Timetabling.Model;

/// <summary>How busy one day of a timetable is. An event that meets on several days counts on each.</summary>
/// <param name="Students">The events' students added up, so one who attends twice counts twice.</param>
internal sealed record DayLoad(string Day, int Events, long Students)
{
    public static IEnumerable<DayLoad> Of(Problem problem, Timetable timetable)
    {
        var events = problem.AsSectioned(timetable).Events;
        var byDay = timetable
            .Placed.SelectMany(placed => problem.Periods[placed.At.Period].Days, (placed, day) => (placed.Event, day))
            .ToLookup(meeting => meeting.day, meeting => events[meeting.Event]);
        var days = problem.RepeatsWeekly
            ? problem.Periods.SelectMany(period => period.Days).Distinct().Order().Select(day => (day, Period.WeekdayName(day)))
            : problem.Periods.Index().DistinctBy(period => period.Item.Day).Select(p => (p.Item.Day, problem.DayName(p.Index)));
        foreach (var (day, name) in days)
        {
            yield return new DayLoad(name, byDay[day].Count(), byDay[day].Sum(held => (long)held.Size));
        }
    }
}
