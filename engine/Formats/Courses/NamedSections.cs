using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>
/// What it means to be enrolled by name in a section that the solver fills. It enrols in the course, and it fixes the choice
/// unless several of one one_of are named.
/// </summary>
internal static class NamedSections
{
    /// <param name="byEvent">
    /// For each event, the students who are enrolled in it by name. Those with a choice are taken out.
    /// </param>
    /// <param name="byCourse">Likewise for each course. Those named in its sections are added.</param>
    public static void Settle(
        CourseProblem problem,
        EventTable listed,
        HashSet<int>[] byEvent,
        HashSet<int>[] byCourse,
        Table table
    )
    {
        var events = problem.CourseEvents;
        var sections = Enumerable.Range(0, events.Length).Where(e => events[e].IsSection).ToList();
        foreach (var e in sections)
        {
            byCourse[events[e].Course!.Value].UnionWith(byEvent[e]);
        }

        foreach (
            var (course, other) in sections
                .SelectMany(e => listed.Listed[e].OtherCourses, (e, other) => (events[e].Course, other))
                .Distinct()
        )
        {
            byCourse[course!.Value].UnionWith(byCourse[other]);
        }

        var parts = sections
            .Where(e => events[e].OneOf != "")
            .GroupBy(e => (events[e].Course, events[e].Configuration, events[e].OneOf));
        foreach (var part in parts.Select(part => part.ToList()))
        {
            var named = part.SelectMany(e => byEvent[e], (e, student) => (e, student))
                .ToLookup(seat => seat.student, seat => seat.e);
            foreach (var student in named.Where(student => student.Count() > 1))
            {
                student.ToList().ForEach(e => byEvent[e].Remove(student.Key));
                TellOfChoice(problem, student.Key, [.. student], part, table);
            }
        }
    }

    /// <summary>It is serious if they may be given one that they did not name.</summary>
    private static void TellOfChoice(CourseProblem problem, int student, List<int> named, List<int> part, Table table)
    {
        var who = problem.NameStudents(student);
        var isAll = named.Count == part.Count;
        var outcome = isAll
            ? "one of them"
            : $"any one of {Phrases.List(part.Select(e => problem.Events[e].Id), most: 6)}. To fix the choice, name only one";
        var message =
            $"{table.Place}: {who} is enrolled in {problem.NameEvents(named)}, which have one one_of, so will attend {outcome}.";
        table.Faults.Add(new Warning(message, IsSerious: !isAll), "several of one one_of", who);
    }
}
