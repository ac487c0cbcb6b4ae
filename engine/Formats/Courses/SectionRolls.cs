using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Formats.Courses;

/// <summary>Who attends each event in a timetable, as its tables name them.</summary>
internal sealed class SectionRolls
{
    // A spreadsheet's cell holds 32,767 characters. A longer list goes on in a further row.
    private const int LongestCell = 30_000;

    private readonly CourseProblem problem;
    private readonly ImmutableArray<int> wholeOf;
    private readonly Dictionary<int, int> partCounts;

    // For each of the sectioned problem's students, their number among their group's parts; null if it is not divided.
    private readonly int?[] parts;

    public SectionRolls(CourseProblem problem, Timetable timetable)
    {
        this.problem = problem;
        var week = problem.HasSections ? new SectionedWeek(problem, WithLikePartsJoined(timetable)) : null;
        Sectioned = week?.Problem ?? problem;
        wholeOf = week?.WholeOf ?? [.. Enumerable.Range(0, problem.Students.Length)];
        partCounts = wholeOf.CountBy(whole => whole).ToDictionary();
        parts = new int?[wholeOf.Length];
        foreach (var group in Enumerable.Range(0, wholeOf.Length).Where(s => partCounts[wholeOf[s]] > 1).GroupBy(s => wholeOf[s]))
        {
            foreach (var (i, student) in group.Index())
            {
                parts[student] = i + 1;
            }
        }
    }

    /// <summary>See <see cref="Problem.AsSectioned"/>. The methods here take its students.</summary>
    public CourseProblem Sectioned { get; }

    public bool HasDividedGroups => wholeOf.Length > problem.Students.Length;

    /// <summary>The student or group of the problem itself.</summary>
    public int WholeOf(int student) => wholeOf[student];

    public string IdOf(int student) => problem.Students[wholeOf[student]];

    public int? PartOf(int student) => parts[student];

    /// <summary>A section's list, in as many cells as it takes; for any other event, one blank.</summary>
    public IEnumerable<string> CellsOf(int e)
    {
        var cell = new List<string>();
        var length = 0;
        foreach (var name in problem.CourseEvents[e].IsSection ? NamesIn(e) : [])
        {
            if (length + name.Length > LongestCell && cell.Count > 0)
            {
                yield return string.Join("; ", cell);
                cell.Clear();
                length = 0;
            }

            cell.Add(name);
            length += name.Length + "; ".Length;
        }

        yield return string.Join("; ", cell);
    }

    /// <summary>Parts of a group that have the same sections are one part to a reader.</summary>
    private static Timetable WithLikePartsJoined(Timetable timetable)
    {
        var alike = timetable.Sectioning.GroupBy(part => part with { People = 0 });
        return timetable with { Sectioning = [.. alike.Select(parts => parts.Key with { People = parts.Sum(p => p.People) })] };
    }

    /// <summary>A group is named whole where all its parts attend.</summary>
    private IEnumerable<string> NamesIn(int e) =>
        from student in Sectioned.Events[e].Students
        group student by wholeOf[student] into attending
        orderby attending.Key
        let id = problem.Students[attending.Key]
        from name in attending.Count() == partCounts[attending.Key]
            ? [id]
            : attending.Select(part => ResultSections.NameOfPart(id, parts[part]!.Value, Sectioned.HeadCount(part)))
        select name;
}
