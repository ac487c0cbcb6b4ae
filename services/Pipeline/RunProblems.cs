using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Hosting.Workers;
using Timetabling.Model.Diagnosis;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>
/// Each run's copy of its problem, which is kept until the run has no more use for it. So editing or deleting an instance
/// does not disturb its runs.
/// </summary>
internal sealed class RunProblems([FromKeyedServices(RunStore.Schema)] Database database)
{
    /// <summary>For the statement that saves the run, whose key it shares.</summary>
    public const string DeleteSql = "DELETE FROM problems WHERE faculty = @faculty AND run = @id";

    private readonly ProblemCache<RetryingLazy<Survey>> surveys = new();

    public static Task Insert(DbSession session, ResourceName run, byte[] problem) =>
        session.Execute(
            "INSERT INTO problems (faculty, run, problem) VALUES (@faculty, @id, @problem)",
            run.KeyWith(new { problem })
        );

    public async Task<Problem> Get(ResourceName name, CancellationToken call) =>
        Problem.Parser.ParseFrom(
            await database.Read(
                session => session.One<byte[]>("SELECT problem FROM problems WHERE faculty = @faculty AND run = @id", name.Key),
                call
            ) ?? throw Refusal.NotFound($"problem kept for {name}")
        );

    /// <summary>Its value takes long to make, so ask for it off the thread pool.</summary>
    public async Task<RetryingLazy<Survey>> SurveyOf(RunState run, CancellationToken call)
    {
        if (surveys.Find(run.Digest) is { } known)
        {
            return known;
        }

        var problem = await Get(run.Name, call);
        return surveys.Keep(run.Digest, new(() => new Survey(problem.ToModel())), problem.CalculateSize());
    }
}
