using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>The invigilators table. When they are away is in the rules table.</summary>
internal static class InvigilatorTable
{
    public static readonly Column Id = new(
        "invigilator",
        isRequired: true,
        "invigilator_id proctor_id staff_id invigilator proctor supervisor id invigilator_name staff name"
    );

    // A row needs nothing but an id, so a remark under the table looks like one. Few names have so many words.
    private const int WordsInARemark = 4;

    private static readonly Column Name = Column.Optional("name", "full_name invigilator_name");
    private static readonly Column MaxDuties = Column.Optional("max_duties", "maximum_duties most_duties max_sessions");

    public static Schema Schema { get; } =
        new("invigilators", "invigilator proctors supervisors", Id, Name, Department, MaxDuties) { IsAside = true };

    public static ImmutableArray<Invigilator> Read(Table? table)
    {
        var ids = new IdIndex("invigilator");
        var rows = ids.Define(table, Id, Limits.Invigilators);
        foreach (var row in rows.Where(row => row.Text(Id).Split(' ').Length >= WordsInARemark && row.IsBlank(Department)))
        {
            row.Note(Id, "remarks", $"{Phrases.Quote(row.Text(Id))} is taken for an invigilator. If it is a remark, remove it.");
        }

        return
        [
            .. rows.Select((row, i) => new Invigilator(ids.Ids[i])
            {
                Name = row.Text(Name),
                Department = row.Text(Department),
                MaxDuties = row.Whole(MaxDuties, 0, Limits.Periods),
            }),
        ];
    }

    public static IdIndex Index(ExamProblem problem) => new("invigilator", problem.Invigilators.Select(one => one.Id));

    public static OutputTable Written(ExamProblem problem) =>
        OutputTable.Of(
            Schema.Name,
            problem.Invigilators,
            [(Id.Name, one => one.Id)],
            (Name.Name, one => one.Name),
            (Department.Name, one => one.Department),
            (MaxDuties.Name, one => one.MaxDuties)
        );

    /// <summary>The rows of a rules table that say when each is away.</summary>
    public static IEnumerable<OrderedDictionary<string, object?>> Absences(ExamProblem problem) =>
        from invigilator in problem.Invigilators
        from absence in invigilator.Absences
        let end = absence.When.MinuteOfDay + (absence.When.To - absence.When.From)
        select new OrderedDictionary<string, object?>
        {
            ["rule"] = "unavailable",
            [Id.Name] = invigilator.Id,
            ["date"] = $"{DateOnly.FromDayNumber(absence.When.Day):yyyy-MM-dd}",
            ["start"] = absence.When.MinuteOfDay == 0 ? null : Phrases.NameTime(absence.When.MinuteOfDay),
            ["end"] = end < Limits.MinutesInADay ? Phrases.NameTime((int)end) : absence.When.MinuteOfDay == 0 ? null : "23:59",
            ["weight"] = absence.Weight,
        };
}
