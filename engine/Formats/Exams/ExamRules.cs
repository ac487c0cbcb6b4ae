using Timetabling.Formats.Courses;
using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Exams.RuleTimes;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Exams;

/// <summary>The rules table of an exam session.</summary>
internal sealed class ExamRules : RuleTable
{
    private const string Only = "only";

    private static readonly Column Exams = Column.Optional("exam", $"exams exam_1 first {string.Join(' ', ExamId.Headers)}");
    private static readonly Column Students = Column.Optional("student", "students student_id");
    private static readonly Column Invigilators = Column.Optional("invigilator", "invigilators proctor");
    private static readonly Column Examiners = Column.Optional("teacher", "examiner");

    private readonly ExamProblem problem;
    private readonly IdIndex students;
    private readonly IdIndex exams;
    private readonly IdIndex invigilators;
    private readonly List<Row> rows;
    private readonly RuleTimes times;
    private readonly Dictionary<int, string> ownRooms = [];
    private readonly List<(int Invigilator, Absence Absence)> absences = [];

    public ExamRules(ExamProblem problem, IdIndex students, IdIndex exams, Table table, DateOrder? order)
        : base(problem, exams, new RuleColumns(Schema, WhenColumn.When, Weekdays, Invigilators, Examiners), Exams)
    {
        this.problem = problem;
        this.students = students;
        this.exams = exams;
        invigilators = InvigilatorTable.Index(problem);
        rows = table.Distinct(Limits.Rules);
        times = new RuleTimes(problem, rows, order);
    }

    public static Schema Schema { get; } =
        new(
            "rules",
            "rule constraints examrules",
            RuleWords.WithParameterColumns(
                ProblemTypes.Exams,
                [
                    Kind,
                    Exams,
                    Other,
                    Department,
                    RoomList,
                    Students,
                    Invigilators,
                    Examiners,
                    From,
                    Until,
                    Weekdays,
                    At,
                    End,
                    WhenColumn.When,
                    Minutes,
                    Weight,
                    Note,
                ]
            )
        );

    protected override Column[] DayColumns => [From, Until, Weekdays];

    protected override Column[] OwnerColumns => [Department, Students];

    protected override string[] OwnRules => [Only];

    private static Column Days => Schema.Columns.First(column => column.Name == "days");

    private static Column Count => Schema.Columns.First(column => column.Name == "count");

    /// <summary>The problem with the table's rules.</summary>
    public ExamProblem Read()
    {
        // "Only Monday" and "only Friday" mean either day, but "only mornings" and "only by 20 May" mean both.
        static (bool, bool, bool) Asks(Row row) =>
            (
                WeekdayColumn(row) is not null,
                !row.IsBlank(Until) || (!row.IsBlank(From) && WeekdayColumn(row) != From),
                !row.IsBlank(At) || !row.IsBlank(End)
            );

        var byKind = rows.ToLookup(IsOnly);
        var rules = ReadAll([.. byKind[false]]);
        rules = rules.AddRange(byKind[true].GroupBy(Asks).SelectMany(alike => AllowedTimes.Joined(ReadAll([.. alike]))));
        var away = absences.ToLookup(one => one.Invigilator, one => one.Absence);
        return problem with
        {
            Rules = rules,
            Exams =
            [
                .. problem.Exams.Select(
                    (exam, e) => ownRooms.TryGetValue(e, out var row) ? exam with { OwnRoom = true, OwnRoomSource = row } : exam
                ),
            ],
            Invigilators = [.. problem.Invigilators.Select((one, i) => one with { Absences = [.. away[i].Distinct()] })],
        };
    }

    protected override IEnumerable<ProblemRule> RulesOf(Row row) => IsOnly(row) ? Confinements(row) : base.RulesOf(row);

    protected override IEnumerable<ProblemRule> RulesOf(Row row, RuleKind kind)
    {
        var namesExams = !Array.TrueForAll([Exams, .. OwnerColumns], row.IsBlank);
        var namesNobody = !namesExams && row.IsBlank(RoomList);
        return kind switch
        {
            LoadLimitKind or RestKind => OnStudents(row, kind),
            OwnRoomsKind => OwnRoomRules(row),
            PinnedPeriodKind when !row.IsBlank(End) || PartOfDay(row) is not null => Confinements(row),
            UnavailablePeriodsKind when namesNobody && !row.IsBlank(Invigilators) => Absent(row),
            UnavailablePeriodsKind when namesNobody && !row.IsBlank(Examiners) => AbsentExaminers(row),
            UnavailablePeriodsKind when namesExams && !row.IsBlank(RoomList) => Bars(row),
            PairKind when kind == PairKinds.MinGap && row.IsBlank(Exams) && row.IsBlank(Other) =>
                OnStudents(row, RestKind.MinGap),
            PairKind when kind == PairKinds.Before && row.IsBlank(Other) && !row.IsBlank(From) => BesideADate(row),
            PairKind pair when (kind == PairKinds.Before || kind == PairKinds.MinDatesApart) && !row.IsBlank(Days) =>
                DaysApart(row, pair),
            _ => base.RulesOf(row, kind),
        };
    }

    protected override Func<Period, bool>? DaysOf(Row row) => times.DaysOf(row);

    protected override IEnumerable<int> OwnedBy(Row row) =>
        OfDepartment(row).Union(AttendedBy([.. students.Named(row, Students)]));

    private static bool IsOnly(Row row) => Names.Key(row.Text(Kind)) == Only;

    private IEnumerable<ProblemRule> OnStudents(Row row, RuleKind kind)
    {
        Cells.RefuseOthers(row, [Students, Weight, .. Cells.ColumnsOf(kind)]);
        var parameters = Cells.ParametersOf(row, kind);
        var whom = row.Text(Students) == WorkloadRows.Everyone ? null : students.Named(row, Students);

        // A limit for students who are all unknown must not become a limit for everyone.
        return parameters is null || (whom is [] && !row.IsBlank(Students))
            ? []
            : [kind.Make(new RuleTerms { Students = [.. whom ?? []], Parameters = parameters.Value })];
    }

    private IEnumerable<ProblemRule> OwnRoomRules(Row row)
    {
        Cells.RefuseOthers(row, [Exams, Other, .. OwnerColumns]);
        if (!row.IsBlank(Other))
        {
            return [new OwnRooms([.. RequiredSubjects(row).Union(exams.Named(row, Other))])];
        }

        RequiredSubjects(row).ForEach(e => ownRooms.TryAdd(e, row.Place));
        return [];
    }

    /// <summary>The days, hours or rooms that some exams may have.</summary>
    private IEnumerable<ProblemRule> Confinements(Row row)
    {
        Cells.RefuseOthers(row, [Exams, RoomList, At, End, Weight, .. DayColumns, .. OwnerColumns]);
        var subjects = RequiredSubjects(row);
        var rooms = Rooms.AllKnown(row, RoomList);
        var namesTime = !Array.TrueForAll([At, End, .. DayColumns], row.IsBlank);
        if (!namesTime && row.IsBlank(RoomList))
        {
            row.Fault("an only rule needs a date, an until, a day, a start, an end or a room. Add one.");
        }

        return
        [
            .. namesTime && times.DaysOf(row) is { } days ? Within(row, subjects, days, times.HoursOf(row)) : [],
            .. subjects.Where(_ => !rooms.IsEmpty).Select(e => new PinnedRoom(e, rooms)),
        ];
    }

    /// <summary>"Before" or "after" with a date in place of another exam. The date itself is neither.</summary>
    private List<PinnedPeriod> BesideADate(Row row)
    {
        Cells.RefuseOthers(row, [Exams, From, Weight, .. OwnerColumns]);
        var isAfter = RuleWords.IsReversed(PairKinds.Before, row.Text(Kind));
        return times.DayIn(row, From) is { } day
            ? Within(row, RequiredSubjects(row), period => isAfter ? period.Day > day : period.Day < day, (_, _) => true)
            : [];
    }

    private List<PinnedPeriod> Within(Row row, List<int> subjects, Func<Period, bool> days, Func<int, int, bool> hours)
    {
        var onTheDays = Enumerable.Range(0, problem.Periods.Length).Where(period => days(problem.Periods[period])).ToList();
        var pins = subjects.ConvertAll(e => new PinnedPeriod(e, [.. onTheDays.Where(period => hours(e, period))]));
        if (pins.Find(pin => pin.Periods.IsEmpty) is { } empty)
        {
            row.Fault(
                $"it leaves {problem.Exams[empty.Event].Id} no period. Widen the rule, or check it against the periods table."
            );
        }

        return pins;
    }

    /// <summary>A number of days in the days column: how far apart the exams are, and for "before" in that order too.</summary>
    private IEnumerable<ProblemRule> DaysApart(Row row, PairKind kind)
    {
        if (!row.IsBlank(Count))
        {
            row.Fault(Count, "is given beside days. Clear one of them.");
        }

        var parameter = PairKinds.MinDatesApart.Parameters[0];
        if (row.Whole(Days, parameter.Least, parameter.Most) is not { } days)
        {
            return [];
        }

        var pairs = kind.IsOrdered
            ? Pairs.Ordered(row, kind, Days)
            : Pairs.Related(row, PairKinds.DifferentDay, null, Days, Days);
        return pairs.SelectMany(rule =>
            new[] { rule, PairKinds.MinDatesApart.Make(rule.Terms with { Parameters = [days] }) }.Skip(kind.IsOrdered ? 0 : 1)
        );
    }

    private IEnumerable<ProblemRule> Bars(Row row)
    {
        Cells.RefuseOthers(row, [Exams, RoomList, Weight, .. OwnerColumns]);
        ImmutableArray<int> rooms = [.. Rooms.Named(row, RoomList)];
        return RequiredSubjects(row).Where(_ => !rooms.IsEmpty).Select(e => new BarredRooms(e, rooms));
    }

    private IEnumerable<ProblemRule> AbsentExaminers(Row row)
    {
        Cells.RefuseOthers(row, [Examiners, Weight, .. ColumnsOfTime(row, End)]);
        var examiners = new IdIndex("examiner", problem.Exams.SelectMany(exam => exam.Examiners).Distinct());
        var absent = examiners.Named(row, Examiners).ConvertAll(examiner => examiners.Ids[examiner]);
        ImmutableArray<int> theirs =
        [
            .. Enumerable.Range(0, problem.Exams.Length).Where(e => problem.Exams[e].Examiners.Any(absent.Contains)),
        ];
        return theirs.IsEmpty ? [] : [new UnavailablePeriods(theirs, ClosedPeriods(row))];
    }

    /// <summary>It is kept with the invigilator, by the clock, since a duty may outlast its period.</summary>
    private IEnumerable<ProblemRule> Absent(Row row)
    {
        var columns = ColumnsOfTime(row, End);
        Cells.RefuseOthers(row, [Invigilators, Weight, .. columns]);
        List<Extent> hours = [.. columns is [_] ? ClosedPeriods(row).Select(problem.HoursOf) : times.ExtentsOf(row)];
        if (hours.Count == 0 && columns is not [_])
        {
            row.Warn(From, "rules for no period", "there is no period then, so the rule has no effect.");
        }

        var weight = WeightOf(row);
        absences.AddRange(
            invigilators.Named(row, Invigilators).SelectMany(_ => hours, (one, when) => (one, new Absence(when, weight)))
        );
        return absences.Count <= Limits.Rules
            ? []
            : throw row.Error(OverLimit.Of(Limits.Rules, "days on which invigilators are away"));
    }
}
