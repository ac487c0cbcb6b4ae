using Google.Protobuf;
using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Storage;
using Timetabling.Hosting.Workers;
using Timetabling.Model.Diagnosis;
using Timetabling.Portal.Access;
using Timetabling.V1;

namespace Timetabling.Portal;

/// <summary>A stored timetable, with all that is needed to show it.</summary>
internal sealed record LoadedTimetable(Timetable Resource, Instance Instance, Survey Survey, Model.Timetable Timetable)
{
    public Model.Problem Problem => Survey.Problem;

    public string ReasonFor(int e) => Resource.Solution.ReasonFor(Problem.Events[e]);
}

/// <summary>
/// Fetches timetables and their problems with the officer's token. Problems are cached, since they are large and slow to
/// diagnose.
/// </summary>
internal sealed class TimetableLoader(Officer officer, ProblemCache<Survey> surveys)
{
    /// <summary>Null if what is asked for has been deleted.</summary>
    public static async Task<T?> IfThere<T>(Task<T> fetch)
        where T : class
    {
        try
        {
            return await fetch;
        }
        catch (RpcException e) when (e.StatusCode == StatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>A problem comes from the cache only after the officer has been allowed its instance.</summary>
    public async Task<LoadedTimetable> Open(string name)
    {
        var timetable = await officer.Instances.GetTimetableAsync(new() { Name = name });
        var request = new GetInstanceRequest { Name = timetable.Instance, Revision = timetable.Revision };
        var instance = await officer.Instances.GetInstanceAsync(request);
        var rules = Digest.Of(new Problem { Rules = { timetable.Rules } }.ToByteArray());
        var key = $"{instance.Name} {instance.Etag} {rules}";
        if (surveys.Find(key) is not { } survey)
        {
            var problem = (await officer.Instances.GetInstanceAsync(new(request) { IncludeProblem = true })).Problem;
            problem.Rules.Add(timetable.Rules);
            survey = surveys.Keep(key, await DedicatedThread.Run(() => new Survey(problem.ToModel())), problem.CalculateSize());
        }

        return new LoadedTimetable(timetable, instance, survey, timetable.Solution.ToStoredTimetable(survey.Problem));
    }

    /// <summary>A timetable and its own rules as they would stand in a revision of an instance.</summary>
    /// <param name="judgedBy">Rules to score it by, besides the revision's.</param>
    public async Task<ScoreTimetableResponse> CarryOver(
        string timetable,
        string instance,
        int revision,
        IEnumerable<Rule>? judgedBy = null
    ) =>
        await officer.Instances.ScoreTimetableAsync(
            new()
            {
                Parent = Links.FacultyOf(timetable),
                Timetable = timetable,
                Source = new()
                {
                    Instance = instance,
                    Revision = revision,
                    Rules = { judgedBy ?? [] },
                },
            }
        );
}
