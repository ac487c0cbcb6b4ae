using Timetabling.Model.Sections;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// A course with more students than its sections can take, by their limits and the largest rooms that they may use.
/// </summary>
internal sealed class TooFewPlaces(Survey survey, CourseProblem problem)
{
    // More than any course has students, yet small enough to be added up.
    private const long Unlimited = 1L << 40;

    public static IEnumerable<Finding> Find(Survey survey) =>
        survey.Problem is CourseProblem { HasSections: true } problem
            ? CourseSections.Of(problem).Select(new TooFewPlaces(survey, problem).In).OfType<Finding>()
            : [];

    private static long Total(Dictionary<int, long> places) => places.Values.Sum();

    private Finding? In(CourseSections sections)
    {
        var course = problem.Courses[sections.Course];
        var students = course.Students.Sum(student => (long)problem.HeadCount(student));

        // Each configuration takes what its tightest part does, but a part that they all share is filled only once.
        var tightest = sections.Configurations.Select(TightestPart).ToList();
        var shared = sections.Configurations[0].Where(part => problem.CourseEvents[part[0]].Configuration == "");
        var bound = shared.Select(part => new List<Dictionary<int, long>> { part.ToDictionary(e => e, PlacesIn) })
            .Append(tightest)
            .MinBy(parts => parts.Sum(Total))!;
        var places = bound.Sum(Total);
        if (students <= places)
        {
            return null;
        }

        var named = bound.SelectMany(part => part).Select(section => Describe(section.Key, section.Value));
        return new Finding(
            "too_few_places",
            $"The course {course.Id} has {Count(students, "student")}, but its sections can take only {places:N0}: "
                + $"{List(named)}.",
            $"Add a section, or raise limits or add larger rooms, for {Count(students - places, "more place")}.",
            sections.Sections,
            LeftOut: 0
        )
        {
            Unsectioned = students - places,
        };
    }

    /// <summary>
    /// The places in each section of the part that has the fewest. A parent has no more than its children have.
    /// </summary>
    /// <param name="parts">Parents come before their children.</param>
    private Dictionary<int, long> TightestPart(ImmutableArray<ImmutableArray<int>> parts)
    {
        var childrenFirst = parts.Reverse().Select(part => part.ToDictionary(e => e, PlacesIn)).ToList();
        foreach (var children in childrenFirst)
        {
            var byParent = children.ToLookup(child => problem.CourseEvents[child.Key].Parent, child => child.Value);
            bool HasAllTheParents(Dictionary<int, long> part) => byParent.All(family => part.ContainsKey(family.Key ?? -1));

            var parents = childrenFirst.Find(HasAllTheParents) ?? [];
            foreach (var parent in parents.Keys.ToList())
            {
                parents[parent] = Math.Min(parents[parent], byParent[parent].Sum());
            }
        }

        return childrenFirst.MinBy(Total)!;
    }

    /// <summary>Those who are fixed in a section are there whatever its limit.</summary>
    private long PlacesIn(int e) =>
        Math.Max(problem.PeopleIn(e), Math.Min(problem.CourseEvents[e].Limit ?? Unlimited, SeatsFor(e)));

    /// <summary>A section that can have no room at all is another finding's.</summary>
    private long SeatsFor(int e) =>
        problem.RoomsBoundPeopleIn(e) && survey.Openings.MostSeats(e) is >= 0 and var seats ? seats : Unlimited;

    private string Describe(int e, long places)
    {
        var cause =
            places < PlacesIn(e) ? ", by the sections whose parent it is"
            : places == SeatsFor(e) && places != problem.CourseEvents[e].Limit ? ", by the seats of its largest room"
            : "";
        return $"{problem.Events[e].Id} ({places:N0}{cause})";
    }
}
