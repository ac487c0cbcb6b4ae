namespace Timetabling.Model.Sections;

/// <summary>What one student, or one part of a group, has of one course.</summary>
/// <param name="IsWanted">Whether they are among the course's <see cref="Course.Students"/>.</param>
/// <param name="Given">The course's sections that the timetable gives them.</param>
/// <param name="Fixed">Those in which they enrolled by name.</param>
internal sealed record Enrolment(Sectioning Part, int Course, bool IsWanted, List<int> Given, List<int> Fixed)
{
    public int Student => Part.Student;

    public int People => Part.People;

    public bool IsUnsectioned => IsWanted && Given.Count == 0;

    /// <summary>Whether they have a whole way through the course that keeps their fixed sections.</summary>
    public bool IsComplete(CourseSections sections) => sections.IsAWay(Given) && Fixed.TrueForAll(Given.Contains);
}

/// <summary>A timetable's sectioning, course by course.</summary>
internal static class Enrolments
{
    /// <summary>One for each course with sections that someone takes or is given a section of, in order of student.</summary>
    public static IEnumerable<Enrolment> Of(CourseProblem problem, Timetable timetable)
    {
        var events = problem.CourseEvents;
        var coursesOf = CoursesByStudent(problem);
        var enrolledIn = problem.EventsByStudent();
        var partsOf = SectionedWeek.PartsOf(problem, timetable).ToLookup(part => part.Student);
        List<int> Within(IEnumerable<int> attended, int course) =>
            [.. attended.Where(e => events[e].Course == course && events[e].IsSection)];

        for (var student = 0; student < problem.Students.Length; student++)
        {
            foreach (var part in partsOf[student].DefaultIfEmpty(new Sectioning(student, problem.HeadCount(student), [])))
            {
                var given = part.Sections.Where(e => events[e].IsSection).Select(e => events[e].Course!.Value);
                foreach (var course in coursesOf[student].Union(given))
                {
                    yield return new Enrolment(
                        part,
                        course,
                        IsWanted: coursesOf[student].Contains(course),
                        Given: Within(part.Sections, course),
                        Fixed: Within(enrolledIn[student], course)
                    );
                }
            }
        }
    }

    /// <summary>Those who have no place in the sections of a course that they take.</summary>
    public static IEnumerable<Enrolment> Unsectioned(Problem problem, Timetable timetable) =>
        problem is CourseProblem { HasSections: true } week ? Of(week, timetable).Where(one => one.IsUnsectioned) : [];

    /// <summary>For each student, the courses in whose sections they must be put, in ascending order.</summary>
    public static ILookup<int, int> CoursesByStudent(CourseProblem problem) =>
        problem
            .CourseEvents.Where(held => held.IsSection)
            .Select(held => held.Course!.Value)
            .Distinct()
            .Order()
            .SelectMany(course => problem.Courses[course].Students, (course, student) => (course, student))
            .ToLookup(taken => taken.student, taken => taken.course);
}
