using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Exams;

/// <summary>The rules table of an exam session.</summary>
internal sealed class ExamRules : RuleTable
{
    private static readonly Column Exams = Column.Optional("exam", $"exams exam_1 first {string.Join(' ', ExamId.Headers)}");
    private static readonly Column Students = Column.Optional("student", "students student_id");
    private static readonly Column From = Optionally(Date);
    private static readonly Column Until = Column.Optional("until", "end_date last_date to");

    private readonly ExamProblem problem;
    private readonly IdIndex students;
    private readonly List<Row> rows;
    private readonly Dates dates;
    private readonly Dictionary<int, string> ownRooms = [];

    public ExamRules(ExamProblem problem, IdIndex students, Table table, DateOrder? order)
        : base(problem, ExamList.Index(problem), new RuleColumns(Schema, WhenColumn.When), Exams)
    {
        this.problem = problem;
        this.students = students;
        rows = table.Distinct(Limits.Rules);
        dates = new Dates(rows, DayColumns, order, problem.Periods.Select((_, period) => problem.DateOf(period)).ToHashSet());
    }

    public static Schema Schema { get; } =
        new(
            "rules",
            "rule constraints examrules",
            RuleWords.WithParameterColumns(
                ProblemTypes.Exams,
                [Kind, Exams, Other, Department, RoomList, Students, From, Until, At, End, WhenColumn.When, Minutes, Weight, Note]
            )
        );

    protected override Column[] DayColumns => [From, Until];

    protected override Column[] OwnerColumns => [Department, Students];

    /// <summary>The problem with the table's rules.</summary>
    public ExamProblem Read() =>
        problem with
        {
            Rules = ReadAll(rows),
            Exams =
            [
                .. problem.Exams.Select(
                    (exam, e) => ownRooms.TryGetValue(e, out var row) ? exam with { OwnRoom = true, OwnRoomSource = row } : exam
                ),
            ],
        };

    protected override IEnumerable<ProblemRule> RulesOf(Row row, RuleKind kind)
    {
        switch (kind)
        {
            case LoadLimitKind:
                Cells.RefuseOthers(row, [Students, Weight, .. Cells.ColumnsOf(kind)]);
                var parameters = Cells.ParametersOf(row, kind);
                var whom = students.Named(row, Students);

                // A limit for students who are all unknown must not become a limit for everyone.
                return parameters is null || (whom.Count == 0 && !row.IsBlank(Students))
                    ? []
                    : [kind.Make(new RuleTerms { Students = [.. whom], Parameters = parameters.Value })];
            case OwnRoomsKind when !row.IsBlank(Other):
                Cells.RefuseOthers(row, [Exams, Other, .. OwnerColumns]);
                return [new OwnRooms([.. RequiredSubjects(row).Union(ExamList.Index(problem).Named(row, Other))])];
            case OwnRoomsKind:
                Cells.RefuseOthers(row, [Exams, .. OwnerColumns]);
                RequiredSubjects(row).ForEach(e => ownRooms.TryAdd(e, row.Place));
                return [];
            default:
                return base.RulesOf(row, kind);
        }
    }

    protected override Func<Period, bool>? DaysOf(Row row)
    {
        var first = dates.Of(row, From)?.DayNumber;
        var last = dates.Of(row, Until)?.DayNumber;
        return (first is null && !row.IsBlank(From)) || (last is null && !row.IsBlank(Until))
            ? null
            : period => !(period.Day < first) && !(period.Day > (last ?? first));
    }

    protected override IEnumerable<int> OwnedBy(Row row) =>
        OfDepartment(row).Union(AttendedBy([.. students.Named(row, Students)]));
}
