namespace Timetabling.Model.Sections;

/// <summary>A week with a timetable's choice of sections made part of it: see <see cref="Model.Problem.AsSectioned"/>.</summary>
internal sealed class SectionedWeek
{
    public SectionedWeek(CourseProblem problem, Timetable timetable)
    {
        var ids = problem.Students.ToList();
        var sizes = Enumerable.Range(0, ids.Count).Select(problem.HeadCount).ToList();
        var wholes = Enumerable.Range(0, ids.Count).ToList();
        var attending = problem.CourseEvents.Select(held => held.Students.ToList()).ToArray();
        var enrolledIn = problem.EventsByStudent();
        var cohorts = problem.Cohorts.ToBuilder();
        foreach (var parts in PartsOf(problem, timetable).GroupBy(part => part.Student))
        {
            var whole = parts.Key;
            var positions = new List<int>();
            foreach (var part in parts)
            {
                var position = positions.Count == 0 ? whole : ids.Count;
                positions.Add(position);
                if (position != whole)
                {
                    ids.Add("");
                    sizes.Add(0);
                    wholes.Add(whole);
                    Array.ForEach(enrolledIn[whole], e => attending[e].Add(position));
                }

                ids[position] = parts.Count() == 1 ? ids[whole] : $"{problem.Students[whole]} (part {positions.Count})";
                sizes[position] = part.People;
                foreach (var e in part.Sections.Except(enrolledIn[whole]))
                {
                    attending[e].Add(position);
                }
            }

            if (positions.Count > 1)
            {
                AddParts(cohorts, problem.Students[whole], positions);
            }
        }

        CourseEvent Filled(CourseEvent held, int e) =>
            held with
            {
                Students = [.. attending[e].Order()],
                Seats = held.IsSection ? held.Seats ?? attending[e].Sum(student => sizes[student]) : held.Seats ?? held.Size,
                OneOf = "",
                Configuration = "",
            };

        WholeOf = [.. wholes];
        Problem = problem with
        {
            Students = [.. ids],
            GroupSizes = problem.GroupSizes.IsEmpty ? [] : [.. sizes],
            Cohorts = cohorts.ToImmutable(),
            CourseEvents = [.. problem.CourseEvents.Select(Filled)],
            Courses = [.. problem.Courses.Select(course => course with { Students = [] })],
        };
    }

    /// <summary>It has no sections left to choose. A divided group is a cohort of its parts.</summary>
    public CourseProblem Problem { get; }

    /// <summary>For each of its students, the one of the original problem that they are, or are a part of.</summary>
    public ImmutableArray<int> WholeOf { get; }

    /// <summary>A timetable's sectioning, with a part that has no sections for those of a group whom it leaves out.</summary>
    public static IEnumerable<Sectioning> PartsOf(Problem problem, Timetable timetable)
    {
        foreach (var parts in timetable.Sectioning.GroupBy(part => part.Student))
        {
            foreach (var part in parts)
            {
                yield return part;
            }

            var others = problem.HeadCount(parts.Key) - parts.Sum(part => part.People);
            if (others > 0)
            {
                yield return new Sectioning(parts.Key, others, []);
            }
        }
    }

    /// <param name="parts">The first has the position of the whole group.</param>
    private static void AddParts(ImmutableDictionary<string, ImmutableArray<int>>.Builder cohorts, string group, List<int> parts)
    {
        foreach (var (name, members) in cohorts.Where(cohort => cohort.Value.Contains(parts[0])).ToList())
        {
            cohorts[name] = members.AddRange(parts.Skip(1));
        }

        cohorts.TryAdd(group, [.. parts]);
    }
}
