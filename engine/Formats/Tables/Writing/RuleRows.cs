using Timetabling.Formats.Courses;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Cells = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Writes rules of any kind as a rules table, from their definitions. It has only the columns that they need.</summary>
internal sealed class RuleRows(Problem problem)
{
    private const string Note = "note";

    private readonly ClosedHours closedHours = new(problem);
    private readonly GroupNames groups = new(problem);
    private readonly bool isAGrid = problem.RepeatsWeekly && DayGrid.IsOwnGrid(problem.Periods);

    private IEnumerable<int> AllPeriods => Enumerable.Range(0, problem.Periods.Length);

    /// <summary>A rule's note says where it came from. That also keeps two like rules from being read as one.</summary>
    /// <exception cref="InputException">No row can say which periods a rule has.</exception>
    /// <param name="more">Further rows, for what is no rule of the problem's.</param>
    public static OutputTable Of(Problem problem, IEnumerable<ProblemRule> rules, IEnumerable<Cells>? more = null)
    {
        var rows = rules.SelectMany(new RuleRows(problem).RowsOf).Concat(more ?? []).ToList();
        string[] header = [.. rows.SelectMany(row => row.Keys).Prepend("rule").Distinct().OrderBy(name => name == Note)];
        return new OutputTable("rules", header, rows.Select(row => Array.ConvertAll(header, row.GetValueOrDefault)));
    }

    private IEnumerable<Cells> RowsOf(ProblemRule rule)
    {
        if (rule is PinnedPeriod pin)
        {
            var starts = pin.Periods.Intersect(problem.PossibleStarts(pin.Event));
            return [RowOf(rule, [.. starts.Select(start => StartOf(pin.Event, start))])];
        }

        if (!rule.Kind.Subjects.Any(subject => subject.Type == SubjectType.ClosedPeriod))
        {
            return [RowOf(rule, times: [])];
        }

        // With nothing in a cell, its row would be about everything.
        return rule.Terms.Periods.IsEmpty || rule is UnavailablePeriods { Events.IsEmpty: true } ? []
            : closedHours.Of(rule.Terms.Periods, AllPeriods) is { } hours ? [RowOf(rule, hours)]
            : rule is UnavailablePeriods closed ? closed.Events.SelectMany(e => ForOneEvent(closed with { Events = [e] }))
            : throw new InputException($"A rules table has no way to name the times of {rule.Kind}{Phrases.Cite([rule])}.");
    }

    /// <summary>
    /// Where times overlap, the hours of one that is closed may all belong to others that are open. Only the event's own times
    /// matter, and if even those allow no hours, it is pinned to the open ones.
    /// </summary>
    private IEnumerable<Cells> ForOneEvent(UnavailablePeriods rule)
    {
        var e = rule.Events[0];
        var own = problem.PossibleStarts(e).ToList();
        ImmutableArray<int> closed = [.. own.Intersect(rule.Periods)];
        var open = own.Where(start => !problem.Covered(e, start).Any(closed.Contains));
        return closed.IsEmpty ? []
            : closedHours.Of(closed, own) is { } hours ? [RowOf(rule, hours)]
            : RowsOf(new PinnedPeriod(e, [.. open]) { Weight = rule.Weight, Source = rule.Source });
    }

    /// <summary>Off a grid, several periods may start together, so each is given with its end.</summary>
    private ListedTime StartOf(int e, int period)
    {
        var when = problem.Periods[period];
        var last = problem.Periods[problem.Covered(e, period).Last()];
        return new ListedTime(
            ClosedHours.NameOf(problem, when.Days),
            new TimeRange(when.Start, isAGrid ? null : ListedTime.Clock(last.StartMinute + last.Minutes)),
            when.Weeks == Weeks.Every ? null : when.Weeks
        );
    }

    private Cells RowOf(ProblemRule rule, List<ListedTime> times)
    {
        var row = new Cells { ["rule"] = rule.Kind.TableNames[0] };
        AddSubjects(row, rule);
        if (times is [{ Weeks: null } only] && rule is not WorkloadRule && (isAGrid || rule is not PinnedPeriod))
        {
            row[problem.RepeatsWeekly ? "day" : "date"] = only.Days;
            row["start"] = only.HoursText;
        }
        else if (times.Count > 0)
        {
            row[WhenColumn.When.Name] = string.Join("; ", times);
        }

        foreach (var (parameter, value) in rule.Kind.Parameters.Zip(rule.Terms.Parameters))
        {
            // A cell cannot hold the end of the day, which a blank stands for.
            row[parameter.Name] =
                !parameter.IsTimeOfDay ? value
                : value == parameter.Default ? null
                : $"{ListedTime.Clock(value):HH:mm}";
        }

        if (rule.Weight is { } weight)
        {
            row["weight"] = weight;
        }

        if (rule.Source != "")
        {
            row[Note] = rule.Source;
        }

        return row;
    }

    private void AddSubjects(Cells row, ProblemRule rule)
    {
        IEnumerable<string> Ids(SubjectType type, IEnumerable<int> positions) =>
            positions.Select(position => problem.IdOf(type, position));

        void Name(string column, IEnumerable<string> ids)
        {
            if (ids.Any())
            {
                row[column] = string.Join("; ", ids);
            }
        }

        // A rule that relates events to each other names the first, and then the others.
        var terms = rule.Terms;
        var namedFirst = rule.Kind.Family is Family.Pair or Family.SharedRoom ? 1 : terms.Events.Length;
        var isForAllEvents =
            rule is UnavailablePeriods && terms.Events.Length > 1 && terms.Events.Length == problem.Events.Length;
        Name(problem.EventNoun, Ids(SubjectType.Event, isForAllEvents ? [] : terms.Events.Take(namedFirst)));
        Name("other", Ids(SubjectType.Event, terms.Events.Skip(namedFirst)));
        Name("room", Ids(SubjectType.Room, terms.Rooms));

        bool AreAll(ImmutableArray<int> named, int count) => problem.RepeatsWeekly && count > 1 && named.Length == count;

        string[] everyone = [WorkloadRows.Everyone];
        Name("teacher", AreAll(terms.Teachers, problem.AllTeachers.Length) ? everyone : Ids(SubjectType.Teacher, terms.Teachers));
        Name(groups.Column, AreAll(terms.Students, problem.Students.Length) ? everyone : groups.Of(terms.Students));
    }
}
