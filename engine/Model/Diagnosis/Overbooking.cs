using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// Teachers, or a student, with more periods of events in some week than there are periods open to those events.
/// </summary>
internal static class Overbooking
{
    public static IEnumerable<Finding> Find(Survey survey) =>
        survey.Problem is CourseProblem problem ? [.. OfTeachers(survey, problem), .. OfStudents(survey, problem)] : [];

    /// <summary>Each teacher alone, and each team of candidates, must cover what their events cannot get from others.</summary>
    private static IEnumerable<Finding> OfTeachers(Survey survey, CourseProblem problem)
    {
        var events = problem.CourseEvents;
        var eventsOf = Placeable(survey, Enumerable.Range(0, events.Length))
            .SelectMany(e => events[e].Teachers, (e, teacher) => (e, teacher))
            .ToLookup(own => own.teacher, own => own.e);
        var teams = eventsOf
            .Select(own => ImmutableArray.Create(own.Key))
            .Concat(
                events.Select(e => e.Teachers.Sort()).Where(team => team.Length > 1).DistinctBy(team => string.Join(',', team))
            );
        foreach (var team in teams)
        {
            int Demand(int e) =>
                events[e].Length * (events[e].TeachersNeeded - events[e].Teachers.Count(teacher => !team.Contains(teacher)));

            var own = team.SelectMany(teacher => eventsOf[teacher]).Distinct().Where(e => Demand(e) > 0).Order().ToList();
            if (
                Worst(survey, own, Demand, periods =>
                    team.Sum(teacher => periods.Count(p => !survey.Openings.IsAway(p, teacher)))
                ) is
                { } excess
            )
            {
                var who = $"{(team.Length == 1 ? "teacher" : "teachers")} {problem.NameTeachers(team)}";
                yield return excess.ToFinding(
                    problem,
                    "teacher_overbooked",
                    who,
                    "Name another teacher for some of them, or free more periods."
                );
            }
        }
    }

    private static IEnumerable<Finding> OfStudents(Survey survey, CourseProblem problem) =>
        from alike in problem.EventsByStudent().Index().GroupBy(own => string.Join(',', own.Item))
        let excess = Worst(survey, [.. Placeable(survey, alike.First().Item)], problem.LengthOf, periods => periods.Count)
        where excess is not null
        let students = alike.Select(own => own.Index).ToImmutableArray()
        select excess.ToFinding(
            problem,
            "student_overbooked",
            problem.NameStudents(students),
            "Add periods, or drop an enrolment."
        ) with
        {
            Students = students,
        };

    private static IEnumerable<int> Placeable(Survey survey, IEnumerable<int> events) =>
        events.Where(e => !survey.Openings.Periods[e].IsEmpty);

    private static Excess? Worst(Survey survey, List<int> events, Func<int, int> demand, Func<HashSet<int>, int> supply)
    {
        var problem = survey.Problem;
        Excess InWeek(int week)
        {
            ImmutableArray<int> held = [.. events.Where(e => problem.WeeksOf(e).Contains(week))];
            var open = held.DistinctBy(e => (survey.Openings.Periods[e], problem.LengthOf(e)))
                .SelectMany(e => survey.Openings.Periods[e].SelectMany(start => problem.Covered(e, start)))
                .ToHashSet();
            var (needed, available) = (held.Sum(demand), supply(open));
            return new Excess(held, needed, available, Shortfall.FewestCovering(held.Select(demand), needed - available));
        }

        return Weeks
            .Telling(events.Select(problem.WeeksOf))
            .Select(InWeek)
            .Where(excess => excess.LeftOut > 0)
            .MaxBy(excess => excess.LeftOut);
    }

    private sealed record Excess(ImmutableArray<int> Events, int Needed, int Available, int LeftOut)
    {
        public Finding ToFinding(Problem problem, string kind, string who, string remedy) =>
            new(
                kind,
                $"The {problem.NameEvents(Events)} need {Count(Needed, "period")} of {who}, who can give them only {Available:N0}.",
                remedy,
                Events,
                LeftOut
            );
    }
}
