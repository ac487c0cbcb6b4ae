using System.Globalization;
using System.Text.RegularExpressions;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Formats.Courses;

/// <summary>
/// Reads who attends which section from a timetable: from the list in a section's row, or from a row for each student.
/// </summary>
internal sealed partial class ResultSections
{
    public static readonly Column StudentList = Column.Optional("students", "groups attendees");
    public static readonly Column Student = Column.Optional("student", "group student_id");
    public static readonly Column Part = Column.Optional("part");
    public static readonly Column People = Column.Optional("people");

    // Stands for a student, or for all of a group, where a part's number would.
    private const int Whole = 0;

    private readonly CourseProblem problem;
    private readonly bool isOutOfDate;
    private readonly OrderedDictionary<string, ImmutableArray<int>> groups;
    private readonly IdIndex ids;
    private readonly SortedDictionary<int, SortedList<int, Share>> shares = [];

    /// <param name="isOutOfDate">Whether students may have left, changed courses or shrunk their groups since.</param>
    public ResultSections(CourseProblem problem, bool isOutOfDate)
    {
        this.problem = problem;
        this.isOutOfDate = isOutOfDate;
        groups = CourseGroups.Of(problem);

        // The rest of a group that is larger than its parts goes by the group's name, and is who the name means here.
        foreach (var (student, id) in problem.Students.Index())
        {
            groups[id] = [student];
        }

        ids = new IdIndex("student", groups.Keys);
    }

    public static Column[] All { get; } = [StudentList, Student, Part, People];

    /// <summary>How a list names some of a divided group.</summary>
    public static string NameOfPart(string group, int part, int people) => $"{group} (part {part}: {people})";

    public void Add(Row row, int e)
    {
        if (!problem.CourseEvents[e].IsSection)
        {
            if (!row.IsBlank(StudentList))
            {
                row.Warn(
                    StudentList,
                    "no section",
                    $"it is not read, since the enrolments say who attends {problem.Events[e].Id}.",
                    ""
                );
            }

            return;
        }

        foreach (var item in row.IsBlank(StudentList) ? [] : ids.Listed(row, StudentList))
        {
            if (ids[item] is null && item.Length <= CellText.LongestValue && PartPattern().Match(item) is { Success: true } part)
            {
                int Number(string name) => int.Parse(part.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
                Add(row, StudentList, part.Groups["group"].Value.Trim(), Number("part"), Number("people"), e);
            }
            else
            {
                Add(row, StudentList, item, Whole, people: null, e);
            }
        }

        if (!row.IsBlank(Student) && row.Id(Student) is { } id)
        {
            var part = row.Whole(Part, 1, Limits.Students) ?? Whole;
            Add(row, Student, id, part, part != Whole && row.Require(People) ? row.Whole(People, 1, Limits.Students) : null, e);
        }
    }

    public ImmutableArray<Sectioning> Close()
    {
        var courses = CourseSections.Of(problem).ToDictionary(sections => sections.Course);
        var coursesOf = Enrolments.CoursesByStudent(problem);
        var enrolledIn = problem.EventsByStudent();
        var events = problem.CourseEvents;

        // A row for each student shows their fixed sections even if they have no others, and a list need not repeat them.
        IEnumerable<int> Completed(int student, IEnumerable<int> listed)
        {
            var fixedIn = enrolledIn[student].Where(e => events[e].IsSection).ToList();
            foreach (var sections in listed.Union(fixedIn).GroupBy(e => events[e].Course!.Value))
            {
                var isUnsectioned = sections.All(fixedIn.Contains) && !courses[sections.Key].IsAWay([.. sections]);
                var isDropped = isOutOfDate && !coursesOf[student].Contains(sections.Key);
                var given = isOutOfDate && !sections.All(fixedIn.Contains) ? sections.Intersect(listed) : sections;
                foreach (var e in isUnsectioned || isDropped ? [] : given)
                {
                    yield return e;
                }
            }
        }

        return
        [
            .. from student in Enumerable.Range(0, problem.Students.Length)
            from part in PartsOf(student)
            let sections = Completed(student, part.Sections).Order().ToImmutableArray()
            where !sections.IsEmpty
            select new Sectioning(student, part.People, sections),
        ];
    }

    [GeneratedRegex(
        @"^(?<group>.+)\(\s*part\s*(?<part>[1-9][0-9]{0,6})\s*:\s*(?<people>[1-9][0-9]{0,6})\s*\)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartPattern();

    private void Add(Row row, Column column, string id, int part, int? people, int e)
    {
        if (ids.Find(id, row, column) is not { } group)
        {
            var message = $"there is no student or group {Phrases.Quote(id)}";
            if (isOutOfDate)
            {
                row.Note(column, "students who are gone", $"{message} any more.", id);
            }
            else
            {
                var remedy = $"Write a part of a group as in {NameOfPart("Year 1", 2, 15)}.";
                row.Warn(column, "missing", $"{message}, so they are left out. {remedy}", id);
            }

            return;
        }

        foreach (var student in groups.GetAt(group).Value)
        {
            shares.TryAdd(student, []);
            shares[student].TryAdd(part, new Share(people ?? problem.HeadCount(student), [], row));
            var share = shares[student][part];
            share.Sections.Add(e);
            if (share.People != (people ?? share.People))
            {
                row.Fault(
                    $"part {part} of {id} has {people:N0} people here, but {share.People:N0} in row {share.Row.Number}. "
                        + "Correct one of them."
                );
            }
        }
    }

    /// <summary>What is said of a whole group holds for each of its parts, and for any people who are in none.</summary>
    private IEnumerable<(int People, IEnumerable<int> Sections)> PartsOf(int student)
    {
        var itsShares = shares.GetValueOrDefault(student) ?? [];
        var ofAll = itsShares.GetValueOrDefault(Whole)?.Sections ?? [];
        var left = problem.HeadCount(student);
        foreach (var share in itsShares.Where(part => part.Key != Whole).Select(part => part.Value))
        {
            var excess = $"the parts of {problem.Students[student]} come to more than its {problem.HeadCount(student):N0} people";
            if (share.People > left && isOutOfDate)
            {
                share.Row.Note("smaller groups", $"{excess} now, so the last are cut short.");
            }
            else if (share.People > left)
            {
                share.Row.Fault($"{excess}. Correct their sizes.");
            }

            var people = Math.Min(share.People, left);
            left -= people;
            if (people > 0)
            {
                yield return (people, share.Sections.Union(ofAll));
            }
        }

        if (left > 0)
        {
            yield return (left, ofAll);
        }
    }

    /// <summary>The sections of a student, a group or one of its parts, and the first row that names them.</summary>
    private sealed record Share(int People, HashSet<int> Sections, Row Row);
}
