using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Tables;

/// <summary>
/// Reads a rules table, a rule in each row. Exams and courses differ in how a row names its days and its events.
/// </summary>
internal abstract class RuleTable(Problem problem, IdIndex events, RuleColumns cells, Column eventColumn)
{
    private readonly WhenColumn listedTimes = new(problem);

    // Many rows close the same hours, and a large university has thousands of times in them.
    private readonly Dictionary<(string Days, Extent Hours), ImmutableArray<int>?> closedPeriods = [];

    protected RuleColumns Cells => cells;

    protected PairRuleReader Pairs { get; } = new(problem, events, eventColumn, cells);

    protected IdIndex Rooms { get; } = new("room", problem.Rooms.Select(room => room.Id));

    /// <summary>The names of any rules that this table reads as others, and that so have no definition.</summary>
    protected virtual string[] OwnRules => [];

    /// <summary>The columns that choose a row's days.</summary>
    protected abstract Column[] DayColumns { get; }

    /// <summary>The columns, besides that of the events themselves, through which a row can name events.</summary>
    protected abstract Column[] OwnerColumns { get; }

    /// <summary>
    /// The hours of a day that a rule closes. A start alone means that moment; an end alone, the day until then.
    /// </summary>
    public static Extent ClosedBy(TimeOnly? start, TimeOnly? end)
    {
        var from = start ?? TimeOnly.MinValue;
        var minutesIfNoEnd = start is null ? Limits.MinutesInADay : 1;
        return Extent.Of(0, from, end is { } last ? (int)(last - from).TotalMinutes : minutesIfNoEnd);
    }

    /// <summary>Null for a hard rule.</summary>
    protected static int? WeightOf(Row row) =>
        Names.Key(row.Text(Weight)) == "" || WeightTable.MeansHard(row.Text(Weight)) ? null : row.Whole(Weight, 0, Limits.Weight);

    protected ImmutableArray<ProblemRule> ReadAll(List<Row> rows)
    {
        var rules = new List<ProblemRule>();
        foreach (var row in rows.Where(row => row.Require(Kind)))
        {
            var weight = WeightOf(row);
            rules.AddRange(
                RulesOf(row)
                    .Take(Limits.Rules + 1)
                    .Select(rule => rule with { Weight = weight, Source = row.Place })
            );
            if (rules.Count > Limits.Rules)
            {
                throw row.Error(
                    $"the rules come to more than the limit of {Limits.Rules:N0}, counting each pair. Name fewer in a row."
                );
            }
        }

        return [.. rules];
    }

    /// <summary>
    /// The rules of one row. A kind on pairs needs no code here; any other says below how a row names its subjects.
    /// </summary>
    protected virtual IEnumerable<ProblemRule> RulesOf(Row row, RuleKind kind) =>
        kind switch
        {
            PairKind { IsOrdered: true } pair => Pairs.Ordered(row, pair),
            PairKind pair => Pairs.Related(row, pair, GroupOf(row), OwnerColumns[0]),
            PinnedPeriodKind => Pins(row),
            UnavailablePeriodsKind => Unavailable(row),
            _ => throw new InvalidOperationException($"The rules table has no way to read {kind}."),
        };

    /// <summary>
    /// Whether a period is on a row's days, which are all days if it names none. Null if they could not be read.
    /// </summary>
    protected abstract Func<Period, bool>? DaysOf(Row row);

    /// <summary>The events that a row names through <see cref="OwnerColumns"/>.</summary>
    protected abstract IEnumerable<int> OwnedBy(Row row);

    /// <summary>The events of a row that are to be related to each other, besides those that it names itself.</summary>
    protected virtual IEnumerable<int>? GroupOf(Row row) => null;

    /// <summary>The periods that a row closes: on its days, and touching its start or lying between that and its end.</summary>
    protected ImmutableArray<int> ClosedPeriods(Row row)
    {
        if (ListsTimes(row))
        {
            return listedTimes.Touched(row);
        }

        var (start, end) = Lengths.Hours(row, At);
        var closed = ClosedBy(start, end);
        var key = (string.Join('\0', DayColumns.Select(row.Text)), closed);
        if (closedPeriods.GetValueOrDefault(key) is null)
        {
            closedPeriods[key] = PeriodsOf(row, period => Extent.Of(0, period.Start, period.Minutes).Overlaps(closed));
        }

        var periods = closedPeriods[key];
        if (periods is { IsEmpty: true })
        {
            row.Warn(
                row.IsBlank(DayColumns[0]) ? At : DayColumns[0],
                "rules for no period",
                "there is no period then, so the rule has no effect."
            );
        }

        return periods ?? [];
    }

    /// <summary>The columns in which a row may say when: its list of times, or else its days, its start and one more.</summary>
    protected Column[] ColumnsOfTime(Row row, Column last) =>
        ListsTimes(row) ? [WhenColumn.When] : [.. DayColumns, At, last];

    /// <summary>The events that a row names, which must be some.</summary>
    protected List<int> RequiredSubjects(Row row)
    {
        var subjects = Subjects(row);
        if (subjects is null)
        {
            row.Require(eventColumn);
        }

        return subjects ?? [];
    }

    protected IEnumerable<int> OfDepartment(Row row)
    {
        var department = row.Text(Department);
        var owned = Enumerable
            .Range(0, department == "" ? 0 : problem.Events.Length)
            .Where(e => problem.Events[e].IsOf(department))
            .ToList();
        if (department != "" && owned.Count == 0)
        {
            row.Warn(
                Department,
                "missing departments",
                $"no {problem.EventNoun} is of {Phrases.Quote(department)}, so the rule is not applied to it."
            );
        }

        return owned;
    }

    protected IEnumerable<int> AttendedBy(HashSet<int> students) =>
        Enumerable
            .Range(0, students.Count == 0 ? 0 : problem.Events.Length)
            .Where(e => problem.Events[e].Students.Any(students.Contains));

    protected virtual IEnumerable<ProblemRule> RulesOf(Row row)
    {
        if (RuleWords.KindNamed(row.Text(Kind), problem.Type) is { } kind)
        {
            return RulesOf(row, kind);
        }

        row.Fault(Kind, $"is not a rule. Choose from {RuleWords.Choices(problem.Type, OwnRules)}.");
        return [];
    }

    /// <summary>
    /// Pins some events to the periods that are on a row's days, and have its start and length if it gives them.
    /// </summary>
    protected virtual IEnumerable<PinnedPeriod> PinsInTime(Row row, List<int> events, TimeOnly? start, int? minutes)
    {
        var periods = PeriodsOf(row, period =>
            period.Start == (start ?? period.Start) && period.Minutes == (minutes ?? period.Minutes)
        );
        if (periods is { IsEmpty: true } && events.Count > 0)
        {
            row.Fault(
                row.IsBlank(At) ? DayColumns[0] : At,
                $"matches no period. Check the {DayColumns[0].Name} and the start against the periods table."
            );
        }

        return events.Select(e => new PinnedPeriod(e, periods ?? []));
    }

    /// <summary>In a row that is whole without it, a column of that name may hold the user's own remarks.</summary>
    private bool ListsTimes(Row row) =>
        !row.IsBlank(WhenColumn.When)
        && DayColumns.Append(At).Append(End).All(row.IsBlank)
        && (row.IsBlank(RoomList) || listedTimes.StartsWithATime(row));

    private IEnumerable<ProblemRule> Pins(Row row)
    {
        Cells.RefuseOthers(row, [eventColumn, RoomList, Weight, .. ColumnsOfTime(row, Minutes), .. OwnerColumns]);
        var subjects = RequiredSubjects(row);
        var pinnedRooms = Rooms.AllKnown(row, RoomList);
        var times = row.Times(At);
        var start = times?.Start;
        var minutes = row.Minutes(Minutes) ?? (int?)(times?.End - times?.Start)?.TotalMinutes;
        var namesTime = !DayColumns.Append(At).All(row.IsBlank);
        var listsTimes = ListsTimes(row);
        if (!namesTime && !listsTimes && row.IsBlank(RoomList))
        {
            row.Fault($"a pin needs a {DayColumns[0].Name}, a start or a room. Add one.");
        }

        return
        [
            .. listsTimes ? listedTimes.Pins(row, subjects) : [],
            .. namesTime ? PinsInTime(row, subjects, start, minutes) : [],
            .. subjects.Where(_ => !pinnedRooms.IsEmpty).Select(e => new PinnedRoom(e, pinnedRooms)),
        ];
    }

    private IEnumerable<ProblemRule> Unavailable(Row row)
    {
        var ofRooms = !row.IsBlank(RoomList);
        var when = ColumnsOfTime(row, End);
        Cells.RefuseOthers(row, [Weight, .. when, .. ofRooms ? [RoomList] : OwnerColumns.Append(eventColumn)]);
        if (!ofRooms && when.All(row.IsBlank))
        {
            row.Fault($"an unavailable rule needs a {DayColumns[0].Name} or a time. Add one.");
        }

        var periods = ClosedPeriods(row);
        return ofRooms
            ? Rooms.Named(row, RoomList).Select(room => new UnavailableRoom(room, periods))
            : [new UnavailablePeriods([.. Subjects(row) ?? Enumerable.Range(0, problem.Events.Length)], periods)];
    }

    private ImmutableArray<int>? PeriodsOf(Row row, Func<Period, bool> passes) =>
        DaysOf(row) is { } onTheDay
            ?
            [
                .. Enumerable
                    .Range(0, problem.Periods.Length)
                    .Where(p => onTheDay(problem.Periods[p]) && passes(problem.Periods[p])),
            ]
            : null;

    /// <summary>Null if the row names nobody.</summary>
    private List<int>? Subjects(Row row)
    {
        var owner = Array.Find(OwnerColumns, column => !row.IsBlank(column));
        if (owner is not null && !row.IsBlank(eventColumn))
        {
            row.Fault(
                owner,
                $"would widen the rule beyond {Phrases.Quote(row.Text(eventColumn))}. Clear one cell, or use two rows."
            );
        }

        if (owner is null && row.IsBlank(eventColumn))
        {
            return null;
        }

        var warningsBefore = row.WarningsSoFar;
        List<int> subjects = [.. events.Named(row, eventColumn).Union(OwnedBy(row))];
        if (subjects.Count == 0 && owner is not null && row.WarningsSoFar == warningsBefore)
        {
            row.Warn(owner, "void", $"{Phrases.Quote(row.Text(owner))} has no {problem.EventNoun}s, so the rule has no effect.");
        }

        return subjects;
    }
}
