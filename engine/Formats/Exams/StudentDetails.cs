using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>Students' names, addresses and arrangements, from the students table and from the enrolments.</summary>
internal sealed class StudentDetails
{
    private static readonly Column Name = Column.Optional("name", "student_name full_name candidate_name");
    private static readonly Column FirstName = Column.Optional("first_name", "forename forenames given_name");
    private static readonly Column LastName = Column.Optional("last_name", "surname family_name");
    private static readonly Column Email = Column.Optional("email", "email_address student_email mail");

    private readonly Dictionary<int, Contact> contacts = [];

    // In the enrolments a bare "name" may be the exam's. It is if it differs among one student's rows, and never among one
    // exam's.
    private readonly Dictionary<int, string> namesByExam = [];
    private Row? firstNamed;
    private bool differsInAnExam;
    private bool differsForAStudent;

    /// <summary>Those that the enrolments may have too.</summary>
    public static ImmutableArray<Column> Columns { get; } = [Name, FirstName, LastName, Email, .. ArrangementRows.Columns];

    public static Schema Schema { get; } =
        new("students", "student candidates", [StudentId, .. Columns]) { IsAside = true, Harmless = EnrolmentRows.Harmless };

    public List<StatedArrangement> Arrangements { get; } = [];

    public static OutputTable Written(ExamProblem problem) =>
        OutputTable.Of(
            Schema.Name,
            problem.Students.Zip(problem.Contacts),
            [("student", one => one.First)],
            (Name.Name, one => one.Second.Name),
            (Email.Name, one => one.Second.Email)
        );

    /// <summary>Takes what a row of the enrolments says of its student in one exam, given by its code.</summary>
    public void Enrolled(Row row, int student, int code)
    {
        if (ArrangementRows.Of(row, student, isOwnTable: false) is { } granted)
        {
            Arrangements.Add(new StatedArrangement(code, granted));
        }

        var contact = ContactIn(row);
        if (contact is not { Name: "", Email: "" })
        {
            firstNamed ??= row;
            var known = contacts.GetValueOrDefault(student, contact);
            differsForAStudent |= known.Name != "" && contact.Name != "" && known.Name != contact.Name;
            differsInAnExam |= !namesByExam.TryAdd(code, contact.Name) && namesByExam[code] != contact.Name;
            contacts[student] = Filled(known, contact);
        }
    }

    /// <summary>Each student's details; none if nobody has any. The students table has the last word.</summary>
    public ImmutableArray<Contact> Read(Table? table, IdIndex students)
    {
        if (!differsInAnExam && (differsForAStudent || namesByExam.Count < contacts.Count) && firstNamed?.IsBlank(Name) == false)
        {
            firstNamed.Note(
                Name,
                "exam names",
                "this is the same for all of an exam's students, so it is not taken for theirs.",
                ""
            );
            contacts.Keys.ToList().ForEach(student => contacts[student] = contacts[student] with { Name = "" });
        }

        var seen = new HashSet<int>();
        foreach (var row in table?.Distinct(Limits.Students, (_, _, _) => { }).Where(row => !row.IsBlank(StudentId)) ?? [])
        {
            if (students.Find(row.Text(StudentId)) is not { } student)
            {
                row.Note("no exams", "its student has no enrolment.");
                continue;
            }

            if (!seen.Add(student))
            {
                row.Note("repeats", "its student has an earlier row, whose name and email stand.");
            }
            else
            {
                contacts[student] = Filled(ContactIn(row), contacts.GetValueOrDefault(student, new Contact("", "")));
            }

            if (ArrangementRows.Of(row, student, isOwnTable: false) is { } granted)
            {
                Arrangements.Add(new StatedArrangement(null, granted));
            }
        }

        return contacts.Values.All(contact => contact is { Name: "", Email: "" })
            ? []
            : [.. students.Ids.Select((_, student) => contacts.GetValueOrDefault(student, new Contact("", "")))];
    }

    private static Contact ContactIn(Row row) =>
        new(row.IsBlank(Name) ? $"{row.Text(FirstName)} {row.Text(LastName)}".Trim() : row.Text(Name), row.Text(Email));

    private static Contact Filled(Contact contact, Contact from) =>
        new(contact.Name == "" ? from.Name : contact.Name, contact.Email == "" ? from.Email : contact.Email);
}
