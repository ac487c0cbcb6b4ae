using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>A problem's students, and the courses that each asks for.</summary>
internal sealed class StudentList(XmlCursor xml, ClassList classes)
{
    private readonly Dictionary<int, List<int>> byCourse = [];

    public List<string> Ids { get; } = [];

    public ImmutableArray<int> Taking(int course) => [.. byCourse.GetValueOrDefault(course, [])];

    public void Read()
    {
        var positions = new Dictionary<string, int>();
        var tally = new EnrolmentTally(xml.Error);
        foreach (var _ in xml.Children("student"))
        {
            xml.HasOnly("id");
            Ids.Add(xml.NewId(positions, Limits.Students, "students"));
            foreach (var (earlier, _) in xml.Children("course").Index())
            {
                tally.Add(earlier);
                AddRequest(student: Ids.Count - 1);
            }
        }
    }

    private void AddRequest(int student)
    {
        xml.HasOnly("id");
        var course = xml.Known("id", classes.CoursePositions, "course");
        if (!byCourse.TryGetValue(course, out var taking))
        {
            taking = [];
            byCourse[course] = taking;
        }

        if (taking is [.., var last] && last == student)
        {
            throw xml.Error($"student {Ids[student]} asks for course {xml.Id()} twice. Keep one.");
        }

        taking.Add(student);
    }
}
