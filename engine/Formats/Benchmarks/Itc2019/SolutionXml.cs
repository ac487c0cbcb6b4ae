using System.Security;
using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>A solution: each class's time, room and students. An unplaced class has no time, or is not listed.</summary>
internal static class SolutionXml
{
    public static Timetable Read(XmlCursor xml, CourseProblem problem)
    {
        var classes = CarryOver.Positions(problem.Events.Select(held => held.Id));
        var rooms = CarryOver.Positions(problem.Rooms.Select(room => room.Id));
        var students = CarryOver.Positions(problem.Students);
        var placements = new Placement?[classes.Count];
        var listed = new HashSet<int>();
        var attended = new List<int>?[students.Count];
        var tally = new EnrolmentTally(xml.Error);
        foreach (var _ in xml.Children("class"))
        {
            xml.HasOnly("id", "days", "start", "weeks", "room");
            var e = xml.Known("id", classes, "class");
            if (!listed.Add(e))
            {
                throw xml.Error($"class {xml.Id()} is listed twice. Keep one.");
            }

            int? period = xml.Has("days") || xml.Has("start") || xml.Has("weeks") ? ReadPeriod(xml, problem, e) : null;
            int? room = xml.Has("room") ? xml.Known("room", rooms, "room") : null;
            var people = 0;
            foreach (var student in ReadStudents(xml, students))
            {
                var sections = attended[student] ??= [];
                tally.Add(earlier: sections.Count);

                // A student who is listed twice stays so, for the scorer to report.
                people += sections is [.., var last] && last == e ? 0 : 1;
                sections.Add(e);
            }

            placements[e] = period is null ? null : new Placement(period.Value, room is null ? [] : [new(room.Value, people)]);
        }

        var sectioning =
            from student in attended.Index()
            where student.Item is not null
            select new Sectioning(student.Index, People: 1, [.. student.Item.Order()]);
        return new Timetable([.. placements]) { Sectioning = [.. sectioning] };
    }

    public static IEnumerable<string> Lines(CourseProblem problem, Timetable timetable)
    {
        var studentsOf = timetable
            .Sectioning.SelectMany(part => part.Sections, (part, e) => (part.Student, e))
            .ToLookup(attending => attending.e, attending => attending.Student);
        yield return """<?xml version="1.0" encoding="UTF-8"?>""";
        yield return $"<solution{Attribute("name", problem.Periods[0].Pattern)}{Attribute("technique", "Timetabling")}>";
        foreach (var (e, held) in problem.Events.Index())
        {
            yield return $"  <class{Attribute("id", held.Id)}{(timetable[e] is { } at ? Place(problem, at) : "")}>";
            foreach (var student in studentsOf[e])
            {
                yield return $"    <student{Attribute("id", problem.Students[student])}/>";
            }

            yield return "  </class>";
        }

        yield return "</solution>";
    }

    /// <summary>A solution gives no lengths, so only a class's own times can be understood.</summary>
    private static int ReadPeriod(XmlCursor xml, CourseProblem problem, int e)
    {
        var given = SlotTime.ReadWithoutLength(xml, problem.TermWeeks);
        foreach (var period in problem.PossibleStarts(e))
        {
            if (SlotTime.Of(problem.Periods[period]).WithoutLength == given)
            {
                return period;
            }
        }

        throw xml.Error($"class {xml.Id()} has no such time. Give one of its own, or leave out days, start and weeks.");
    }

    /// <summary>Some solvers repeat a student's requests within their element, which adds nothing to the problem's.</summary>
    private static IEnumerable<int> ReadStudents(XmlCursor xml, Dictionary<string, int> students)
    {
        foreach (var _ in xml.Children("student"))
        {
            xml.HasOnly("id");
            yield return xml.Known("id", students, "student");
            xml.Skip("course");
        }
    }

    private static string Place(CourseProblem problem, Placement at)
    {
        var time = SlotTime.Of(problem.Periods[at.Period]);
        return Attribute("days", Digits((ulong)time.Days, Limits.DaysInAWeek))
            + Attribute("start", $"{time.Start}")
            + Attribute("weeks", Digits(time.Weeks.Bits, problem.TermWeeks))
            + (at.Rooms.IsEmpty ? "" : Attribute("room", problem.Rooms[at.Rooms[0].Room].Id));
    }

    private static string Digits(ulong bits, int length) =>
        string.Concat(Enumerable.Range(0, length).Select(i => (bits >> i) & 1));

    private static string Attribute(string name, string value) => $" {name}=\"{SecurityElement.Escape(value)}\"";
}
