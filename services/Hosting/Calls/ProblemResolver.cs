using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.V1;
using Problem = Timetabling.Model.Problem;

namespace Timetabling.Hosting.Calls;

/// <summary>
/// Finds the problem that a request is about. A request either holds it inline, or names a stored instance, which is then
/// fetched from the Instances service.
/// </summary>
internal sealed class ProblemResolver(Peers peers, Quotas quotas)
{
    /// <summary>The problem that a source holds; null if it names an instance instead.</summary>
    public Problem? Inline(Faculty faculty, ProblemSource? source, string path = "source")
    {
        if (source is null or { SourceCase: ProblemSource.SourceOneofCase.None })
        {
            throw new FieldException(path, "there is no problem. Give an instance's name, or the problem itself.");
        }

        if (source.Problem is null)
        {
            return null;
        }

        if (
            source
            is not { Revision: 0, Rules.Count: 0, MendTimetable: "", HasChangeCost: false, AvoidPublished: false, Term: null }
        )
        {
            throw new FieldException(path, "its other fields go with an instance, and would be ignored. Clear them.");
        }

        var problem = source.Problem.ToModel($"{path}.problem");
        quotas.Of(faculty).Admit(problem);
        return problem;
    }

    /// <summary>The problem, and the revision that it came from, which is 0 if it was inline.</summary>
    public async Task<(Problem Problem, int Revision)> Resolve(
        Faculty faculty,
        ProblemSource? source,
        string path,
        CancellationToken cancellation
    )
    {
        if (Inline(faculty, source, path) is { } inline)
        {
            return (inline, 0);
        }

        faculty.ParseName(source!.Instance, ResourceName.Instances, $"{path}.instance");
        var resolved = await peers.Instances.ResolveProblemAsync(
            new() { Parent = $"{faculty}", Source = source },
            cancellationToken: cancellation
        );
        return (resolved.Problem.ToModel(), resolved.Revision);
    }

    public async Task<Problem> Of(Faculty faculty, ProblemSource? source, CancellationToken cancellation) =>
        (await Resolve(faculty, source, "source", cancellation)).Problem;
}
