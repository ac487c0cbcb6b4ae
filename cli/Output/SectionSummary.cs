using System.Text.Json.Nodes;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Sections;
using static Timetabling.Model.Phrases;

namespace Timetabling.Cli.Output;

/// <summary>What the summary and --json say of sections and of student clashes. A problem with neither has none of it.</summary>
internal static class SectionSummary
{
    public static void PrintFill(Terminal terminal, Problem problem, Timetable timetable)
    {
        var sections = SectionsOf(problem, timetable).ToList();
        if (sections.Count == 0)
        {
            return;
        }

        var full = sections.Count(section => section.People >= section.Event.Limit);
        var divided = timetable.Sectioning.GroupBy(part => part.Student).Where(parts => parts.Count() > 1).ToList();
        terminal.Print(
            $"Sections: {sections.Count:N0}, with {full:N0} full"
                + (divided.Count == 0 ? "." : $", and {Count(divided.Count, "group")} divided:")
        );
        Summary.PrintSome(terminal, divided.Select(parts => Division(problem, parts)), divided.Count, "--json");
    }

    public static void PrintClashes(Terminal terminal, Problem problem, Timetable timetable)
    {
        var pairs = ClashingPair.In(problem, timetable);
        if (pairs.IsEmpty)
        {
            return;
        }

        string Placed(int e) => $"{problem.Events[e].Id} ({problem.PeriodName(timetable[e]!.Period)})";

        terminal.Print($"Clashes: {ClashingPair.Total(pairs)}.");
        var lines = pairs.Select(pair => $"{List(pair.Events.Select(Placed))}: {problem.NameStudents(pair.Students)}");
        Summary.PrintSome(terminal, lines, pairs.Length, "--json");
    }

    public static void PrintLeftOut(Terminal terminal, Survey survey, Timetable timetable)
    {
        var lines = UnsectionedReasons.Of(survey, timetable).ToList();
        Summary.PrintSome(terminal, lines, lines.Count, "--json");
    }

    public static void PrintChanges(Terminal terminal, Problem problem, List<SectionChange> moves)
    {
        if (moves.Count == 0)
        {
            return;
        }

        string Line(SectionChange move) =>
            (problem.HeadCount(move.Student) == 1 ? "" : $"{move.People:N0} of ")
            + $"{problem.NameStudents(move.Student)}: {problem.Events[move.Left].Id} -> "
            + (move.Joined.IsEmpty ? "no section" : List(move.Joined.Select(e => problem.Events[e].Id)));

        terminal.Print($"{Count(moves.Sum(move => (long)move.People), "time")} a student has left a section:");
        Summary.PrintSome(terminal, moves.Select(Line), moves.Count, "--json");
    }

    public static JsonObject JsonOf(Survey survey, Timetable timetable)
    {
        var problem = survey.Problem;
        var result = new JsonObject();
        if (problem is CourseProblem { HasSections: true })
        {
            result["sections"] = Json.ArrayOf(SectionsOf(problem, timetable), section => new JsonObject
            {
                ["event"] = section.Event.Id,
                ["students"] = section.People,
                ["limit"] = section.Event.Limit,
            });
            result["sectioning"] = Json.ArrayOf(timetable.Sectioning, part => new JsonObject
            {
                ["student"] = problem.Students[part.Student],
                ["people"] = part.People,
                ["sections"] = IdsOf(problem, part.Sections),
            });
            result["without_section"] = Json.ArrayOf(UnsectionedReasons.ByCourse(survey, timetable), some => new JsonObject
            {
                ["course"] = problem.AllCourses[some.Course].Id,
                ["students"] = Json.ArrayOf(some.Students, student => problem.Students[student]),
                ["people"] = some.People,
                ["reason"] = some.Reason,
            });
        }

        if (!problem.ForbidsStudentClashes)
        {
            result["clashes"] = Json.ArrayOf(ClashingPair.In(problem, timetable), pair => new JsonObject
            {
                ["events"] = IdsOf(problem, pair.Events),
                ["students"] = Json.ArrayOf(pair.Students, student => problem.Students[student]),
                ["people"] = pair.People,
            });
        }

        return result;
    }

    public static JsonArray JsonOfChanges(Problem problem, Timetable before, Timetable after) =>
        Json.ArrayOf(SectionChanges.Between(problem, before, after), move => new JsonObject
        {
            ["student"] = problem.Students[move.Student],
            ["people"] = move.People,
            ["left"] = problem.Events[move.Left].Id,
            ["joined"] = IdsOf(problem, move.Joined),
        });

    private static JsonArray IdsOf(Problem problem, IEnumerable<int> events) => Json.ArrayOf(events, e => problem.Events[e].Id);

    private static IEnumerable<(CourseEvent Event, int People)> SectionsOf(Problem problem, Timetable timetable)
    {
        var attended = problem.AsSectioned(timetable);
        return from held in problem.Events.OfType<CourseEvent>().Index()
               where held.Item.IsSection
               select (held.Item, attended.PeopleIn(held.Index));
    }

    /// <summary>"Year1: 20 in LAB-A; 15 in LAB-B". Sections that all the parts share are left out.</summary>
    private static string Division(Problem problem, IGrouping<int, Sectioning> parts)
    {
        string Part(Sectioning part)
        {
            var own = part.Sections.Where(e => !parts.All(other => other.Sections.Contains(e))).ToList();
            return $"{part.People:N0} in {(own.Count == 0 ? "no other" : List(own.Select(e => problem.Events[e].Id)))}";
        }

        return $"{problem.Students[parts.Key]}: {string.Join("; ", parts.Select(Part))}";
    }
}
