using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>Reads a problem in one pass. Each part of the file refers only to those before it.</summary>
internal static class ProblemXml
{
    private static readonly string[] Parts = ["optimization", "rooms", "courses", "distributions", "students"];

    public static CourseProblem Read(XmlCursor xml, ReadOptions options)
    {
        var name = xml.Id("name");
        xml.Number("nrDays", Limits.DaysInAWeek, Limits.DaysInAWeek);
        xml.Number("slotsPerDay", SlotTime.SlotsInADay, SlotTime.SlotsInADay);
        var termWeeks = xml.Number("nrWeeks", 1, Weeks.Last);

        using var parts = PartsInOrder(xml).GetEnumerator();
        if (!parts.MoveNext() || parts.Current != "optimization")
        {
            throw xml.Error("a problem starts with its weights, in <optimization>. Add that.");
        }

        var weights = Optimization.Read(xml);
        var rooms = new RoomList(xml, termWeeks);
        var classes = new ClassList(xml, termWeeks, weights, rooms, options);
        var distributions = new Distributions(xml, weights, classes);
        var students = new StudentList(xml, classes);
        while (parts.MoveNext())
        {
            Action read = parts.Current switch
            {
                "rooms" => rooms.Read,
                "courses" => classes.Read,
                "distributions" => distributions.Read,
                _ => students.Read,
            };
            read();
        }

        if (classes.Courses.Count == 0)
        {
            throw xml.Error("the problem has no classes. Add <courses>.");
        }

        var times = classes.Times();
        var problem = new CourseProblem
        {
            Periods = [.. times.Select(time => time.AsPeriod(pattern: name))],
            CourseEvents = [.. classes.Events(times)],
            Courses = [.. classes.Courses.Select((course, c) => new Course(course.Id) { Students = students.Taking(c) })],
            Students = [.. students.Ids],
            Rooms = [.. rooms.Rooms],
            Journeys = [.. rooms.Journeys],
            Rules = [.. rooms.Unavailability(times), .. distributions.Rules],
            Weights = new CourseWeights { StudentClash = weights.Student },
            TermWeeks = termWeeks,
            AveragedCostStep = Math.Max(1, weights.Distribution),
        };
        if (CourseSections.Of(problem).Find(sections => sections.HasTooManyWays()) is { } tangled)
        {
            var limit = OverLimit.Of(Limits.WaysThroughACourse, "ways to choose this course's classes");
            throw xml.ErrorAt(classes.Courses[tangled.Course].Line, limit);
        }

        return problem;
    }

    private static IEnumerable<string> PartsInOrder(XmlCursor xml)
    {
        var last = -1;
        foreach (var part in xml.Children(Parts))
        {
            var position = Array.IndexOf(Parts, part);
            if (position <= last)
            {
                throw xml.Error($"<{part}> is out of place. Give {Phrases.List(Parts)} in that order, each once at most.");
            }

            last = position;
            yield return part;
        }
    }
}
