using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Sections;

namespace Timetabling.Model.Diagnosis;

/// <summary>Hard rules on someone's days that contradict each other, or the events that they have.</summary>
internal sealed class ImpossibleWorkloads(Survey survey, CourseProblem problem)
{
    private readonly PossibleEvents possible = new(problem);
    private readonly EventDemand?[] demands = new EventDemand?[problem.Events.Length];
    private readonly int weeksInTerm = problem.WeeksInTerm();

    private readonly int longestDay = problem
        .Periods.SelectMany(period => period.Days, (period, day) => (Period: period, Day: day))
        .GroupBy(time => time.Day, time => time.Period)
        .Select(day => day.Max(period => period.StartMinute + period.Minutes) - day.Min(period => period.StartMinute))
        .DefaultIfEmpty()
        .Max();

    public static IEnumerable<Finding> Find(Survey survey, CancellationToken stop)
    {
        var rules = survey.Problem.Rules.OfType<WorkloadRule>().Where(rule => rule.IsHard).ToList();
        return rules.Count == 0 ? [] : new ImpossibleWorkloads(survey, (CourseProblem)survey.Problem).Among(rules, stop);
    }

    /// <summary>Rules are weighed together if they have one owner, and count the same events.</summary>
    private IEnumerable<Finding> Among(List<WorkloadRule> rules, CancellationToken stop)
    {
        foreach (var alike in rules.GroupBy(rule => rule.Events.ToArray(), new SameNumbers()))
        {
            var counted = alike.Key.ToHashSet();
            var owned = alike.SelectMany(rule => rule.Owners, (rule, owner) => (Rule: rule, Owner: owner));
            foreach (var own in owned.GroupBy(one => one.Owner, one => one.Rule))
            {
                stop.ThrowIfCancellationRequested();
                if (BoundsOf(own.Key, [.. own], counted).Finding() is { } finding)
                {
                    yield return finding with { Students = own.Key.Student is { } student ? [student] : [] };
                }
            }
        }
    }

    private WorkloadBounds BoundsOf(Owner owner, List<WorkloadRule> rules, HashSet<int> counted)
    {
        // An event with no period at all has a finding of its own.
        List<EventDemand> Demands(IEnumerable<int> events) =>
            [
                .. from e in events
                where (counted.Count == 0 || counted.Contains(e)) && !survey.Openings.Periods[e].IsEmpty
                select demands[e] ??= new EventDemand(problem, e, survey.Openings.Periods[e]),
            ];

        var (sure, atMost) = owner switch
        {
            { Teacher: { } teacher } => (possible.SureOfTeacher(teacher), possible.OfTeacher(teacher)),
            { Student: { } student } => (possible.SureOfStudent(student), possible.OfStudent(student)),
            _ => (counted.Order(), counted),
        };
        var hasOneAtATime = owner.Teacher is not null || (owner.Student is not null && problem.ForbidsStudentClashes);
        return new WorkloadBounds(problem, owner, rules, Demands(sure), Demands(atMost))
        {
            WeeksInTerm = weeksInTerm,
            LongestDay = hasOneAtATime ? longestDay : null,
        };
    }
}
