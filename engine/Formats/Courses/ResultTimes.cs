using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>Finds the time that a row of a timetable gives an event.</summary>
/// <param name="isOutOfDate">Whether the problem may have lost periods since, so that naming one is no fault.</param>
internal sealed class ResultTimes(CourseProblem problem, bool isOutOfDate)
{
    public static readonly Column Days = Columns.Optionally(CourseColumns.Day, CourseColumns.DaysHeaders + " days");
    public static readonly Column Start = Columns.Optionally(Columns.Start);

    private readonly ILookup<(WeekdaySet Days, TimeOnly Start), int> byStart = Enumerable
        .Range(0, problem.Periods.Length)
        .ToLookup(period => (WeekdaySet.Of(problem.Periods[period]), problem.Periods[period].Start));

    /// <summary>The periods with a row's days and start; none if it has no time, or one that the problem lacks.</summary>
    public List<int> Starting(Row row)
    {
        if (row.IsBlank(Days) && row.IsBlank(Start))
        {
            return [];
        }

        var days = row.Require(Days) ? row.Read(Days, WeekText.Days, "Write a weekday such as Mon, or days such as MWF.") : null;
        var start = row.Require(Start) ? row.Times(Start)?.Start : null;
        if (days is null || start is null)
        {
            return [];
        }

        List<int> periods = [.. byStart[(WeekdaySet.Of(days.Value), start.Value)]];
        if (periods.Count == 0)
        {
            var names = string.Join('/', days.Value.Select(Period.WeekdayName));
            row.Missing(Start, $"on {names} is not the start of a period", isOutOfDate);
        }

        return periods;
    }

    /// <summary>
    /// Of periods that start together, one that the event may have. The row's end and weeks only choose among those, so that
    /// whoever moves an event need not correct them.
    /// </summary>
    public int Choose(List<int> periods, int e, Row row)
    {
        if (periods is [var only])
        {
            return only;
        }

        static T? Lenient<T>(string text, Func<string, T?> parse)
            where T : struct => text.Length is > 0 and <= CellText.LongestValue ? parse(text) : null;

        var end = TimeRange.Parse(row.Text(Start))?.End ?? Lenient(row.Text(Columns.End), Clock.Time);
        var weeks = Lenient(row.Text(CourseColumns.WeekList), WeekText.WeeksOfTerm) ?? Weeks.Every;
        var offered = periods.FindAll(period => problem.IsOffered(e, period));
        (bool, bool, int?) Misfit(int period)
        {
            var time = problem.TimeOf(e, period);
            return (
                TimeOnly.MinValue.AddMinutes(time.EndMinute) != end,
                time.Weeks != weeks,
                problem.ListedTimePenalty(e, period)
            );
        }

        var best = (offered.Count > 0 ? offered : periods).MinBy(Misfit);
        if (Misfit(best) is (true, _, _) && offered.DistinctBy(period => problem.Periods[period].Minutes).Count() > 1)
        {
            var minutes = problem.Periods[best].Minutes;
            row.Warn(
                Start,
                "several lengths",
                $"times of several lengths start then. That of {minutes} minutes is taken: give the end."
            );
        }

        return best;
    }
}
