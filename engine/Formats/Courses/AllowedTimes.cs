using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Courses;

/// <summary>The times that a row of the rules table leaves an event, of those that it has: for `pin` and for `only`.</summary>
internal sealed class AllowedTimes(CourseProblem problem)
{
    private readonly int[] ordinary =
    [
        .. Enumerable.Range(0, problem.Periods.Length).Where(p => problem.Periods[p].Pattern == ""),
    ];

    /// <summary>
    /// The rules with each event's `only` rows of one weight made one, since "only Monday" and "only Friday" mean either day.
    /// </summary>
    public static IEnumerable<ProblemRule> Joined(IEnumerable<ProblemRule> rules) =>
        from rule in rules
        group rule by (rule.Kind, Event: rule.Terms.Events[0], rule.Weight) into alike
        let first = alike.First()
        select alike.Count() == 1 ? first
            : first is PinnedRoom room ? room with { Rooms = [.. alike.SelectMany(rule => rule.Terms.Rooms).Distinct()] }
            : (PinnedPeriod)first with { Periods = [.. alike.SelectMany(rule => rule.Terms.Periods).Distinct().Order()] };

    /// <summary>
    /// Those that start as the row says, on just its days; failing that, on some of them; failing that, on those and others.
    /// </summary>
    public IEnumerable<PinnedPeriod> Pinned(Row row, List<int> events, TimeOnly? start, int? minutes)
    {
        if (ReadDays(row) is not { } named)
        {
            return [];
        }

        var days = WeekdaySet.Of(named);
        Func<WeekdaySet, bool>[] tests = [own => own == days, own => own.AreAmong(days), days.AreAmong];
        ImmutableArray<int> Matching(int e)
        {
            var then = StartsOf(e).Where(p => Starts(problem.Periods[p], start, minutes)).ToList();
            var fits = tests
                .Skip(row.IsBlank(DayList) ? 1 : 0)
                .Select(test => then.FindAll(p => test(WeekdaySet.Of(problem.Periods[p]))));
            return [.. fits.FirstOrDefault(periods => periods.Count > 0) ?? []];
        }

        return Pins(row, events, Matching, $"Check the {DayList.Name} and the start against");
    }

    /// <summary>Those that lie wholly within the row's days and hours.</summary>
    public IEnumerable<PinnedPeriod> Within(Row row, List<int> events)
    {
        var (start, end) = Lengths.Hours(row, At);
        if (ReadDays(row) is not { } named)
        {
            return [];
        }

        var days = WeekdaySet.Of(named);
        bool IsWithin(int e, int period) =>
            WeekdaySet.Of(problem.Periods[period]).AreAmong(days)
            && !(problem.Periods[period].Start < start)
            && !(problem.TimeOf(e, period).EndMinute > end?.ToTimeSpan().TotalMinutes);

        return Pins(row, events, e => [.. StartsOf(e).Where(p => IsWithin(e, p))], "Widen the rule, or check it against");
    }

    private static bool Starts(Period time, TimeOnly? start, int? minutes) =>
        time.Start == (start ?? time.Start) && time.Minutes == (minutes ?? time.Minutes);

    private IEnumerable<int> StartsOf(int e) => problem.CourseEvents[e].Times.IsEmpty ? ordinary : problem.PossibleStarts(e);

    /// <summary>Events with the same times and length share one list.</summary>
    private List<PinnedPeriod> Pins(Row row, List<int> events, Func<int, ImmutableArray<int>> periodsOf, string remedy)
    {
        var pins = new List<PinnedPeriod>();
        foreach (var alike in events.GroupBy(e => (problem.CourseEvents[e].Times, problem.CourseEvents[e].Length)))
        {
            var periods = periodsOf(alike.First());
            pins.AddRange(alike.Select(e => new PinnedPeriod(e, periods)));
            if (periods.IsEmpty)
            {
                var column = new[] { At, DayList, Columns.End }.First(named => !row.IsBlank(named));
                row.Fault(
                    column,
                    alike.Key.Times.IsEmpty
                        ? $"matches no period. {remedy} the periods table."
                        : $"matches no time that {problem.Events[alike.First()].Id} may have. {remedy} its pattern."
                );
                break;
            }
        }

        var order = events.Index().ToDictionary(e => e.Item, e => e.Index);
        return [.. pins.OrderBy(pin => order[pin.Event])];
    }
}
