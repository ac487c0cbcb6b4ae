using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>Says which of some hard rules on someone's days keeps a further event out of a period.</summary>
internal sealed class WorkloadObstacles
{
    private readonly CourseProblem problem;
    private readonly Timetable timetable;
    private readonly ILookup<Owner, WorkloadRule> rulesOf;

    public WorkloadObstacles(CourseProblem problem, Timetable timetable, IEnumerable<WorkloadRule> rules)
    {
        this.problem = problem;
        this.timetable = timetable;
        rulesOf = rules.SelectMany(rule => rule.Owners, (rule, owner) => (rule, owner)).ToLookup(x => x.owner, x => x.rule);
    }

    private WorkWeeks Weeks => field ??= new WorkWeeks(problem, timetable);

    // For each section, the groups and students that the timetable puts in it.
    private ILookup<int, int> PutIn =>
        field ??= timetable
            .Sectioning.SelectMany(part => part.Sections, (part, e) => (part.Student, e))
            .ToLookup(place => place.e, place => place.Student);

    public Obstacle? In(int e, int period)
    {
        var added = new Held(e, new Placement(period));
        var held = problem.CourseEvents[e];
        var attending = held.Students.Union(PutIn[e]).Select(Owner.OfStudent).Append(Owner.TheEvents);
        var ofTeachers = held.Teachers.Select(teacher => Broken(Owner.OfTeacher(teacher), added)).OfType<string>().ToList();
        var broken = held.Teachers.Length - ofTeachers.Count < held.TeachersNeeded
            ? ofTeachers[0]
            : attending.Select(owner => Broken(owner, added)).FirstOrDefault(rule => rule is not null);
        return broken is null ? null : new Obstacle("it would break ", broken);
    }

    /// <summary>An edited timetable may have an excess already, which is not this period's doing.</summary>
    private string? Broken(Owner owner, Held added)
    {
        bool WouldExceed(WorkloadRule rule, Party party) =>
            Weeks.Worst(rule, owner, [.. party.Events, added]).Excess > Weeks.Worst(rule, owner, party.Events).Excess;

        return rulesOf[owner]
            .Where(rule => Weeks.Counts(rule, added.Event))
            .FirstOrDefault(rule => Weeks.PartsOf(owner, rule, having: added.Event).Any(party => WouldExceed(rule, party)))
            ?.Describe(problem, owner);
    }
}
