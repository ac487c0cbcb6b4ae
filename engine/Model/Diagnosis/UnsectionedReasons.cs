using Timetabling.Model.Sections;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Why a timetable leaves people with no place in a course's sections.</summary>
internal sealed class UnsectionedReasons(Survey survey, CourseProblem problem, Timetable timetable)
{
    // How many sections' obstacles are named, to keep the explanation to a line or two.
    private const int MostObstacles = 6;

    private readonly Problem sectioned = problem.AsSectioned(timetable);
    private readonly int[][] enrolledIn = problem.EventsByStudent();
    private readonly Dictionary<int, CourseSections> sectionsOf = CourseSections.Of(problem).ToDictionary(one => one.Course);

    /// <summary><see cref="ByCourse"/> as sentences.</summary>
    public static IEnumerable<string> Of(Survey survey, Timetable timetable) =>
        from left in ByCourse(survey, timetable)
        let ids = List(left.Students.Select(student => survey.Problem.Students[student]), MostObstacles)
        let course = survey.Problem.AllCourses[left.Course].Id
        select $"{course} has no place for {Count(left.People, "student")} ({ids}). {left.Reason}";

    /// <summary>One for each such course, in order.</summary>
    public static IEnumerable<LeftOut> ByCourse(Survey survey, Timetable timetable)
    {
        var courses = Enrolments.Unsectioned(survey.Problem, timetable).GroupBy(one => one.Course).OrderBy(c => c.Key).ToList();
        return courses.Count == 0
            ? []
            : courses.Select(new UnsectionedReasons(survey, (CourseProblem)survey.Problem, timetable).Explain);
    }

    /// <summary>The proof that some must be left out, if there is one. Otherwise what stands in the way of the first.</summary>
    private LeftOut Explain(IGrouping<int, Enrolment> left)
    {
        var sections = sectionsOf[left.Key];
        var students = left.Select(one => one.Student).Distinct().ToList();
        bool Explains(Finding finding) =>
            finding.Unsectioned > 0
            && finding.Events.Any(e => problem.CourseEvents[e].IsSection && problem.CourseEvents[e].Course == left.Key)
            && (finding.Students.IsEmpty || finding.Students.Intersect(students).Any());

        var why = survey.Findings.FirstOrDefault(Explains)?.ToString() ?? Obstacles(left.First(), sections);
        return new LeftOut(left.Key, [.. students], left.Sum(one => (long)one.People), why);
    }

    private string Obstacles(Enrolment one, CourseSections sections)
    {
        var attended = enrolledIn[one.Student].Union(one.Part.Sections).ToList();
        var obstacles = sections.Sections.ToDictionary(e => e, e => ObstacleIn(e, attended));
        var met = new HashSet<string>();
        foreach (var way in sections.Ways().Where(way => one.Fixed.TrueForAll(way.Contains)))
        {
            var obstacle = way.Select(e => obstacles[e]).FirstOrDefault(found => found is not null)
                ?? way.Select(e => ClashOf(e, way)).FirstOrDefault(found => found is not null);
            if (obstacle is null)
            {
                return $"There is a place for {problem.NameStudents(one.Student)} in {List(way.Select(IdOf))}. "
                    + "Put them there, or solve for longer.";
            }

            met.Add(obstacle);
        }

        return met.Count == 0
            ? $"No way through its sections keeps the parents and the enrolments of {problem.NameStudents(one.Student)}. "
                + "Correct those."
            : $"For {problem.NameStudents(one.Student)}, {List(met, MostObstacles)}. "
                + "Solve for longer, raise a limit, or add a section.";
    }

    private string? ObstacleIn(int e, List<int> attended)
    {
        if (attended.Contains(e))
        {
            return null;
        }

        var people = sectioned.PeopleIn(e);
        var seats = timetable[e]?.Rooms.Sum(seating => (long)problem.Rooms[seating.Room].Seats);
        return people >= problem.CourseEvents[e].Limit ? $"{IdOf(e)} is full"
            : problem.RoomsBoundPeopleIn(e) && people >= seats ? $"{IdOf(e)} has no seat left in its room"
            : ClashOf(e, attended);
    }

    private string? ClashOf(int e, IEnumerable<int> attended)
    {
        EventTime? TimeOf(int held) => timetable[held] is { } at ? problem.TimeOf(held, at.Period) : null;

        var clashes =
            from other in attended
            where problem.ForbidsStudentClashes && other != e && TimeOf(e) is { } time && TimeOf(other)?.Overlaps(time) is true
            select $"{IdOf(e)} clashes with {IdOf(other)}";
        return clashes.FirstOrDefault();
    }

    private string IdOf(int e) => problem.Events[e].Id;
}
