namespace Timetabling.Model.Sections;

/// <summary>Some people who have left a section, though they still take its course.</summary>
/// <param name="People">1 for a student. For a group, how many fewer of it the section has.</param>
/// <param name="Joined">The sections of that course which have gained some of them; none if they are left unsectioned.</param>
internal sealed record SectionChange(int Student, int People, int Left, ImmutableArray<int> Joined);

/// <summary>The differences between the sectionings of two timetables of one problem.</summary>
internal static class SectionChanges
{
    /// <summary>In order of student, and then of the section left.</summary>
    public static IEnumerable<SectionChange> Between(Problem problem, Timetable before, Timetable after) =>
        problem is CourseProblem week && !before.Sectioning.IsEmpty ? Between(week, before, after) : [];

    private static IEnumerable<SectionChange> Between(CourseProblem problem, Timetable before, Timetable after)
    {
        var events = problem.CourseEvents;
        var coursesOf = Enrolments.CoursesByStudent(problem);
        var partsNow = after.Sectioning.ToLookup(part => part.Student);
        foreach (var parts in before.Sectioning.GroupBy(part => part.Student))
        {
            var student = parts.Key;
            var gains = Gains(parts, partsNow[student]);
            foreach (var (left, gain) in gains.Where(section => section.Value < 0 && events[section.Key].IsSection))
            {
                var course = events[left].Course!.Value;
                if (coursesOf[student].Contains(course))
                {
                    var joined = gains.Keys.Where(e => gains[e] > 0 && events[e].Course == course).ToList();
                    var instead = joined.FindAll(e => events[e].OneOf == events[left].OneOf);
                    yield return new SectionChange(student, -gain, left, [.. instead.Count > 0 ? instead : joined]);
                }
            }
        }
    }

    /// <summary>For each section, how many more of one student's people it has after than before.</summary>
    private static SortedList<int, int> Gains(IEnumerable<Sectioning> before, IEnumerable<Sectioning> after)
    {
        var gains = new SortedList<int, int>();
        void Add(IEnumerable<Sectioning> parts, int sign)
        {
            foreach (var part in parts)
            {
                foreach (var e in part.Sections.Distinct())
                {
                    gains[e] = gains.GetValueOrDefault(e) + (sign * part.People);
                }
            }
        }

        Add(before, -1);
        Add(after, +1);
        return gains;
    }
}
