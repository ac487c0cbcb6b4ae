using Timetabling.Formats.Courses;
using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Reading.Shapes;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>The exams and their students, from the exams table if there is one and from the enrolments.</summary>
internal sealed class ExamList
{
    private static readonly Column Size = Column.Optional(
        "size",
        "expected_size expected expected_students head_count students candidates number_of_students no_of_students"
    );

    private static readonly Column Examiners = Column.Optional(
        "teachers",
        "teacher examiners examiner instructors instructor lecturers lecturer"
    );

    public static readonly Schema Details = new(
        "exams",
        "exam examinations modules papers",
        ExamId,
        Title,
        Minutes,
        Hours,
        Department,
        MaxRooms,
        AlsoListedAs,
        Features,
        OwnRoom,
        Size,
        Examiners,
        Statuses.Status
    )
    {
        Lists = [AlsoListedAs, Features, Examiners],
        Codes = [ExamId],
    };

    public static readonly Schema Enrolments = new(
        "enrolments",
        EnrolmentNames,
        [StudentId, ExamId, Statuses.Status, Statuses.Role, .. StudentDetails.Columns]
    )
    {
        IsEssential = true,
        Lists = [StudentId, ExamId],
        Codes = [ExamId],
        Harmless = EnrolmentRows.Harmless,
        Shape = new EnrolmentShapes([StudentId], [ExamId]).AddTo,
    };

    // By code, until codes that are listed together are merged.
    private readonly IdIndex codes = new("exam");
    private readonly List<Exam> details = [];
    private readonly List<List<int>> enrolled = [];
    private readonly List<(int Code, int Other)> listedTogether = [];
    private readonly StudentDetails people = new();

    public ExamList(Book book)
    {
        var rows = codes.Define(book.Optional(Details), ExamId, Limits.Events);
        ReadDetails(rows, book);
        if (book.Required(Enrolments) is { } enrolments)
        {
            ReadEnrolments(enrolments, warnOfNew: codes.Ids.Count > 0);
        }

        foreach (
            var code in codes
                .Ids.Skip(rows.Count)
                .Where(code => code.Contains('/') && code.Split('/').All(part => codes.Find(part) is not null))
        )
        {
            var warning =
                $"{Phrases.Quote(code)} is taken for one exam, though each part of it is an exam too. Put ; between several.";
            book.Faults.Add(new Warning(warning, IsSerious: true), "slashes", Phrases.Quote(code));
        }

        var sittings = new Partition(details.Count);
        listedTogether.ForEach(pair => sittings.Join(pair.Code, pair.Other));
        ImmutableArray<Exam> merged = [.. Enumerable.Range(0, details.Count).GroupBy(sittings.Leader).Select(Merge)];
        Index = IndexOf(merged);
        Contacts = people.Read(book.Optional(StudentDetails.Schema), Students);
        var inOtherTables = people.Arrangements.Select(
            one => one with { Exam = one.Exam is { } code ? Index[codes.Ids[code]] : null }
        );
        var inTheirOwn = ArrangementRows.Read(book.Optional(ArrangementRows.Schema), Students, Index, merged);
        Exams = StatedArrangement.GivenTo(merged, inOtherTables.Concat(inTheirOwn));
        foreach (var exam in Exams.Where(exam => exam.Size == 0 && !book.Faults.Any))
        {
            rows[codes[exam.Id]!.Value]
                .Warn(ExamId, "no students", $"nobody is enrolled in {exam.Id}. It is timetabled all the same.");
        }
    }

    public ImmutableArray<Exam> Exams { get; }

    public IdIndex Students { get; } = new("student");

    public ImmutableArray<Contact> Contacts { get; }

    /// <inheritdoc cref="IndexOf"/>
    public IdIndex Index { get; }

    /// <summary>Finds an exam by any of its codes.</summary>
    public static IdIndex IndexOf(ImmutableArray<Exam> exams)
    {
        var index = new IdIndex("exam", exams.Select(exam => exam.Id));
        foreach (var (e, exam) in exams.Index())
        {
            exam.AlsoListedAs.ToList().ForEach(code => index.AddAlias(code, e));
        }

        return index;
    }

    private void ReadDetails(List<Row> rows, Book book)
    {
        var examiners = new IdIndex("examiner");
        var names = new TeacherNames(new IdIndex("examiner"), rows.SelectMany(row => CellText.Items(row.Text(Examiners))));
        ImmutableArray<string> ExaminersOf(Row row) =>
        [
            .. CellText
                .Items(row.Text(Examiners))
                .Where(name => !CellText.IsPlaceholder(name))
                .SelectMany(name => names.PeopleIn(name, row, Examiners))
                .Select(name => examiners.Ids[examiners.Find(name, row, Examiners) ?? examiners.Add(name)])
                .Distinct(),
        ];

        static int? HeadCount(string text) => Numbers.Whole(text) is <= Limits.Students and var size ? (int)size : null;

        // In a sheet that is also the enrolments, a column of students lists them.
        var hasSizes = !rows.DistinctBy(row => row.Header)
            .Any(row => book.HoldsSeveralTables(row.Header.Sheet) && IsOfStudents(row));
        foreach (var (code, row) in rows.Index())
        {
            var ownRoom = row.IsYes(OwnRoom);
            var maxRooms = row.Whole(MaxRooms, 0, Limits.Rooms);
            enrolled.Add([]);
            details.Add(
                new Exam
                {
                    Id = codes.Ids[code],
                    Students = [],
                    Title = row.Text(Title),
                    Minutes = Lengths.Of(row) ?? 0,
                    Departments = row.Names(Department),
                    MaxRooms = maxRooms ?? RoomAllowance.NotGiven,
                    NeedsNoRoom = maxRooms == 0,
                    ExpectedSize = (hasSizes ? row.ReadOrWarn(Size, HeadCount, "Write how many are expected.") : null) ?? 0,
                    Examiners = ExaminersOf(row),
                    Features = row.Words(Features),
                    OwnRoom = ownRoom,
                    OwnRoomSource = ownRoom ? row.Place : "",
                }
            );
        }

        foreach (var (code, row) in rows.Index())
        {
            var others = CodeLists.Ids(row, AlsoListedAs, other => codes[other] is not null);
            listedTogether.AddRange(others.Select(other => (code, codes.Find(other, row, AlsoListedAs) ?? AddBare(other, row))));
        }
    }

    private static bool IsOfStudents(Row row) => StudentId.Headers.Contains(Names.Key(row.Header.NameOf(Size)));

    private void ReadEnrolments(Table table, bool warnOfNew)
    {
        var seen = new HashSet<(int Student, int Exam)>();
        var taken = new List<int>();
        var repeats = 0;
        var hasDetails = StudentDetails.Columns.Any(table.Has);
        var cells = new EnrolmentRows(table);
        Row? current = null;
        var tally = new EnrolmentTally(message => current!.Error(message));
        foreach (var row in table.Stream().Where(row => cells.IsFilled(row, StudentId) && cells.IsFilled(row, ExamId)))
        {
            current = row;
            var exams = ExamsOf(row, cells, warnOfNew);
            foreach (var id in exams.Count == 0 ? [] : cells.Ids(row, StudentId, _ => false))
            {
                var student = Students.Find(id, row, StudentId) ?? Students.Add(id);
                if (student == taken.Count)
                {
                    taken.Add(0);
                }

                foreach (var exam in exams)
                {
                    if (hasDetails)
                    {
                        people.Enrolled(row, student, exam);
                    }

                    if (seen.Add((student, exam)))
                    {
                        tally.Add(taken[student]);
                        taken[student]++;
                        enrolled[exam].Add(student);
                    }
                    else
                    {
                        repeats++;
                    }
                }
            }
        }

        table.NoteRepeats(repeats);
        cells.Close(StudentId, row =>
            seen.Contains((Students.Find(row.Text(StudentId)) ?? -1, codes.Find(row.Text(ExamId)) ?? -1))
        );
    }

    private List<int> ExamsOf(Row row, EnrolmentRows cells, bool warnOfNew)
    {
        var exams = new List<int>(1);
        foreach (var code in cells.Ids(row, ExamId, id => codes[id] is not null))
        {
            var known = codes.Find(code, row, ExamId);
            if (known is null && codes.IsWithdrawn(code))
            {
                cells.CountWithdrawn();
                continue;
            }

            if (known is null && warnOfNew)
            {
                var message = $"exam {Phrases.Quote(code)} is not in the exams table. It is timetabled, with no details.";
                row.Warn(ExamId, "unlisted", message, code);
            }

            exams.Add(known ?? AddBare(code, row));
        }

        return exams;
    }

    private int AddBare(string code, Row row)
    {
        if (details.Count == Limits.Events)
        {
            throw row.Error(OverLimit.Of(Limits.Events, "exams"));
        }

        details.Add(
            new Exam
            {
                Id = code,
                Students = [],
                MaxRooms = RoomAllowance.NotGiven,
            }
        );
        enrolled.Add([]);
        return codes.Add(code);
    }

    /// <summary>One sitting for codes that are listed together. It has the needs of them all.</summary>
    private Exam Merge(IEnumerable<int> group)
    {
        var parts = group.Select(code => details[code]).ToList();
        return parts[0] with
        {
            Students = [.. group.SelectMany(code => enrolled[code]).Distinct().Order()],
            AlsoListedAs = [.. parts.Skip(1).Select(part => part.Id)],
            Listings =
            [
                .. group
                    .Skip(1)
                    .Select(code => new Listing(
                        details[code].Id,
                        details[code].Title,
                        [.. enrolled[code].Except(enrolled[group.First()]).Order()]
                    )),
            ],
            Title = parts.Find(part => part.Title != "")?.Title ?? "",
            Minutes = parts.Max(part => part.Minutes),
            MaxRooms = parts.Max(part => part.MaxRooms),
            NeedsNoRoom = parts.Any(part => part.NeedsNoRoom) && parts.TrueForAll(part => part.MaxRooms == 0),
            ExpectedSize = (int)Math.Min(Limits.Students, parts.Sum(part => (long)part.ExpectedSize)),
            Examiners = [.. parts.SelectMany(part => part.Examiners).Distinct()],
            Departments = [.. parts.SelectMany(part => part.Departments).Distinct()],
            Features = [.. parts.SelectMany(part => part.Features).Distinct()],
            OwnRoom = parts.Any(part => part.OwnRoom),
            OwnRoomSource = parts.Find(part => part.OwnRoom)?.OwnRoomSource ?? "",
        };
    }
}
