namespace Timetabling.Model.Scoring.Courses;

/// <summary>Two events, and those who have both but cannot attend both. It sums up breaches of student_clash.</summary>
/// <param name="Students">The students and groups, each once.</param>
/// <param name="People">How many people those are. Of a divided group, only the parts that have both events count.</param>
internal sealed record ClashingPair(ImmutableArray<int> Events, ImmutableArray<int> Students, long People)
{
    /// <summary>Those with most people first. There is none while clashes are a hard rule.</summary>
    public static ImmutableArray<ClashingPair> In(Problem problem, Timetable timetable) =>
        [
            .. from breach in AtWeight(1, problem, timetable)
            group breach by (breach.Events[0], breach.Events[1]) into pair
            let people = pair.Sum(breach => breach.Cost!.Value)
            orderby people descending, pair.Key
            select new ClashingPair(pair.First().Events, [.. pair.Select(breach => breach.Student!.Value).Distinct()], people),
        ];

    /// <summary>The breaches themselves, at the problem's own weight.</summary>
    public static IEnumerable<Violation> Breaches(Problem problem, Timetable timetable) =>
        problem is CourseProblem { Weights.StudentClash: { } weight } ? AtWeight(weight, problem, timetable) : [];

    /// <summary>"12 times a student cannot attend both of two events".</summary>
    public static string Total(IEnumerable<ClashingPair> pairs) =>
        $"{Phrases.Count(pairs.Sum(pair => pair.People), "time")} a student cannot attend both of two events";

    private static IEnumerable<Violation> AtWeight(int weight, Problem problem, Timetable timetable)
    {
        if (problem is not CourseProblem { ForbidsStudentClashes: false } courses)
        {
            return [];
        }

        var priced = courses with { Weights = courses.Weights with { StudentClash = weight } };
        return StudentClash.Cost.Check(new Week(priced, timetable)).Violations;
    }
}
