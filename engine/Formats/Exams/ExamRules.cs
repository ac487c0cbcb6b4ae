using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleRow;

namespace Timetabling.Formats.Exams;

/// <summary>Reads the rules table of an exam session: a rule in each row.</summary>
internal sealed class ExamRules
{
    private static readonly Column Exams = Column.Optional("exam", $"exams exam_1 first {string.Join(' ', ExamId.Headers)}");
    private static readonly Column Students = Column.Optional("student", "students student_id");
    private static readonly Column From = Optionally(Date);
    private static readonly Column Until = Column.Optional("until", "end_date last_date to");
    private static readonly Column At = Optionally(Start);
    private static readonly Column Most = Column.Optional("count", "most max limit");
    private static readonly Column Days = Column.Optional("days", "in_days within_days");

    private readonly ExamProblem problem;
    private readonly IdIndex students;
    private readonly IdIndex exams;
    private readonly IdIndex rooms;
    private readonly List<Row> rows;
    private readonly Dates dates;
    private readonly HashSet<int> ownRooms = [];

    public ExamRules(ExamProblem problem, IdIndex students, Table table, DateOrder? order)
    {
        (this.problem, this.students) = (problem, students);
        (exams, rooms) = (ExamList.Index(problem), new IdIndex("room", problem.Rooms.Select(room => room.Id)));
        rows = table.Distinct(Limits.Rules);
        dates = new Dates(rows, [From, Until], order, problem.Periods.Select((_, period) => problem.DateOf(period)).ToHashSet());
    }

    public static Schema Schema { get; } = new(
        "rules", "rule constraints examrules", Kind, Exams, Other, Department, RuleRow.Room, Students, From, Until, At, End, Minutes, Most, Days, Weight, Note);

    /// <summary>The problem with the table's rules.</summary>
    public ExamProblem Read()
    {
        var rules = new List<ProblemRule>();
        foreach (var row in rows.Where(row => row.Require(Kind)))
        {
            var weight = WeightOf(row);
            rules.AddRange(RulesOf(row).Take(Limits.Rules + 1).Select(rule => rule with { Weight = weight, Source = row.Place }));
            if (rules.Count > Limits.Rules)
            {
                throw row.Error($"the rules come to more than the limit of {Limits.Rules:N0}, counting each pair of exams. Name fewer in a row.");
            }
        }

        return problem with
        {
            Rules = [.. rules],
            Exams = [.. problem.Exams.Select((exam, e) => ownRooms.Contains(e) ? exam with { OwnRoom = true } : exam)],
        };
    }

    private IEnumerable<ProblemRule> RulesOf(Row row)
    {
        switch (Schema.Key(row.Text(Kind)))
        {
            case "sametime" or "together" or "coincide":
                return Related(row, Relation.SameTime, Exams, Other);
            case "differenttime" or "differenttimes" or "nottogether" or "apart":
                return Related(row, Relation.DifferentTime, Exams, Other);
            case "before":
                return Related(row, Relation.Before, Exams, Other);
            case "after":
                return Related(row, Relation.Before, Other, Exams);
            case "pin" or "pinned" or "fixed":
                return Pins(row);
            case "unavailable" or "notavailable" or "avoid":
                return Unavailable(row);
            case "atmost" or "maxexams":
                return Load(row);
            case "ownroom":
                RefuseOthers(row, Schema, Exams, Department);
                ownRooms.UnionWith(RequiredSubjects(row));
                return [];
            default:
                row.Fault(Kind, "is not a rule. Choose from same_time, different_time, before, after, pin, unavailable, at_most and own_room.");
                return [];
        }
    }

    private IEnumerable<PairRule> Related(Row row, Relation relation, Column first, Column second)
    {
        RefuseOthers(row, Schema, Exams, Other, Weight);
        if (relation == Relation.Before ? !(row.Require(first) & row.Require(second)) : row.Ids(first).Count < 2 && !(row.Require(first) & row.Require(second)))
        {
            return [];
        }

        var (some, others) = (Named(row, first, exams, "exam"), Named(row, second, exams, "exam"));
        if (relation != Relation.SameTime && some.Intersect(others).Any())
        {
            row.Fault(Other, "is the same exam, or the same sitting, as the first. Name another.");
            return [];
        }

        return Pairs(relation, some, others);
    }

    private IEnumerable<ProblemRule> Pins(Row row)
    {
        RefuseOthers(row, Schema, Exams, Department, RuleRow.Room, From, Until, At, Minutes, Weight);
        var (subjects, pinnedRooms) = (RequiredSubjects(row), KnownRooms(row, RuleRow.Room, rooms));
        var (start, minutes) = (row.Time(At), row.Minutes(Minutes));
        var periods = PeriodsOf(row, period => period.Start == (start ?? period.Start) && period.Minutes == (minutes ?? period.Minutes));
        var namesTime = !row.IsBlank(From) || !row.IsBlank(Until) || !row.IsBlank(At);
        if (!namesTime && row.IsBlank(RuleRow.Room))
        {
            row.Fault("a pin needs a date, a start or a room. Add one.");
        }
        else if (periods is { IsEmpty: true } && subjects.Count > 0)
        {
            row.Fault(row.IsBlank(At) ? From : At, "matches no period. Check the date and the start against the periods table.");
        }

        return
        [
            .. subjects.Where(_ => namesTime).Select(e => new PinnedPeriod(e, periods ?? [])),
            .. subjects.Where(_ => !pinnedRooms.IsEmpty).Select(e => new PinnedRoom(e, pinnedRooms)),
        ];
    }

    private IEnumerable<ProblemRule> Unavailable(Row row)
    {
        var ofRooms = !row.IsBlank(RuleRow.Room);
        RefuseOthers(row, Schema, [From, Until, At, End, Weight, .. ofRooms ? [RuleRow.Room] : new[] { Exams, Department, Students }]);
        if (!ofRooms && new[] { From, Until, At, End }.All(row.IsBlank))
        {
            row.Fault("an unavailable rule needs a date or a time. Add one.");
        }

        // A start alone means that moment; an end alone, the day until then.
        var (start, end) = (row.Time(At), row.Time(End));
        var from = start ?? TimeOnly.MinValue;
        var minutes = end is { } last ? (int)(last - from).TotalMinutes : start is null ? (int)TimeSpan.MinutesPerDay : 1;
        var periods = PeriodsOf(row, period => Extent.Of(0, period.Start, period.Minutes).Overlaps(Extent.Of(0, from, minutes))) ?? [];
        if (periods.IsEmpty)
        {
            row.Warn(row.IsBlank(From) ? At : From, "rules for no period", "there is no period then, so the rule has no effect.");
        }

        return ofRooms
            ? Named(row, RuleRow.Room, rooms, "room").Select(room => new UnavailableRoom(room, periods))
            : [new UnavailablePeriods([.. Subjects(row) ?? Enumerable.Range(0, problem.Exams.Length)], periods)];
    }

    private IEnumerable<LoadLimit> Load(Row row)
    {
        RefuseOthers(row, Schema, Most, Days, Students, Weight);
        var (most, days) = (row.Require(Most) ? row.Whole(Most, 1, Limits.Periods) : null, row.Whole(Days, 1, 366) ?? 1);
        var whom = Named(row, Students, students, "student");
        return most is null || (whom.Count == 0 && !row.IsBlank(Students)) ? [] : [new LoadLimit(most.Value, days, [.. whom])];
    }

    /// <summary>The periods on a row's dates that pass a test; null if a date could not be read.</summary>
    private ImmutableArray<int>? PeriodsOf(Row row, Func<Period, bool> passes)
    {
        var (first, last) = (dates.Of(row, From), dates.Of(row, Until));
        return (first is null && !row.IsBlank(From)) || (last is null && !row.IsBlank(Until))
            ? null
            : [.. Enumerable.Range(0, problem.Periods.Length)
                .Where(p => !(problem.DateOf(p) < first) && !(problem.DateOf(p) > (last ?? first)) && passes(problem.Periods[p]))];
    }

    private List<int> RequiredSubjects(Row row)
    {
        var subjects = Subjects(row);
        if (subjects is null)
        {
            row.Require(Exams);
        }

        return subjects ?? [];
    }

    /// <summary>The exams that a row names, itself or through a department or a student; null if it names nobody.</summary>
    private List<int>? Subjects(Row row)
    {
        var department = row.Text(Department);
        var ofDepartment = Enumerable.Range(0, department == "" ? 0 : problem.Exams.Length).Where(e => problem.Exams[e].IsOf(department)).ToList();
        if (department != "" && ofDepartment.Count == 0)
        {
            row.Warn(Department, "rules for missing departments", $"no exam is of {Phrases.Quote(department)}, so the rule is not applied to it.");
        }

        var ofStudents = Named(row, Students, students, "student")
            .SelectMany(student => Enumerable.Range(0, problem.Exams.Length).Where(e => problem.Exams[e].Students.Contains(student)));
        return new[] { Exams, Department, Students }.All(row.IsBlank) ? null : [.. Named(row, Exams, exams, "exam").Union(ofDepartment).Union(ofStudents)];
    }
}
