using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Model;

namespace Timetabling.Instances;

/// <summary>
/// Turns a request's source into the problem to solve: a revision, with any added rules, with what published timetables have
/// taken, and with the timetable to mend.
/// </summary>
internal sealed class SourceResolver(
    InstanceStore instances,
    TimetableStore timetables,
    PublishedTimetables others,
    ProblemResolver problems
)
{
    /// <summary>The revision is 0 for an inline problem.</summary>
    public async Task<(Problem Problem, int Revision)> Resolve(Faculty faculty, V1.ProblemSource? source, CancellationToken call)
    {
        if (problems.Inline(faculty, source) is { } inline)
        {
            return (inline, 0);
        }

        var name = faculty.ParseName(source!.Instance, ResourceName.Instances, "source.instance");
        var (revision, number) = await instances.Load(name, source.Revision, call);
        var problem = revision.Problem;
        var taken =
            source.AvoidPublished ? await others.RulesFor(name, problem, source.Term, call)
            : source.Term is null ? []
            : throw new FieldException("source.term", "it would be ignored. Set avoid_published too.");
        problem = problem with { Rules = [.. problem.Rules, .. source.Rules.ToModel(problem, "source.rules"), .. taken] };
        return (problem with { Published = await MendedBy(faculty, source, problem, call) ?? problem.Published }, number);
    }

    private async Task<Published?> MendedBy(Faculty faculty, V1.ProblemSource source, Problem problem, CancellationToken call)
    {
        if (source.HasChangeCost && (source.MendTimetable == "" || source.ChangeCost is < 0 or > Limits.Weight))
        {
            throw new FieldException("source.change_cost", $"give it with mend_timetable, and from 0 to {Limits.Weight:N0}.");
        }

        if (source.MendTimetable == "")
        {
            return null;
        }

        var (mended, _) = await timetables.CarriedTo(problem, faculty, source.MendTimetable, "source.mend_timetable", call);
        var published = new Published(mended);
        return source.HasChangeCost ? published with { ChangeCost = source.ChangeCost } : published;
    }
}
