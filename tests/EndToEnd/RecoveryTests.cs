using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Messages;
using Timetabling.Model.Generation;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;
using Timetabling.V1;
using Run = Timetabling.V1.Run;

namespace Timetabling.Tests.EndToEnd;

/// <summary>With a budget in moves, whatever befalls a run, it ends with the timetable that a local solve gives.</summary>
public abstract class RecoveryTests(Site site) : IClassFixture<Site>
{
    private static readonly Timetabling.Model.Problem Session = ExamGenerator.Generate(new ExamSessionSize(120), seed: 1);
    private static readonly SolveRequest Request = new(new Budget(Moves: 3_000_000)) { Islands = 4, Seed = 7 };
    private static readonly Lazy<Solved> Local = new(() => new Timetabler(Session).Solve(Request, threads: 2));

    protected Site Site => site;

    [Fact]
    public Task A_worker_is_killed() => Despite(KillAWorker);

    [Fact]
    public async Task A_run_with_sectioning_is_the_same_on_one_thread_on_two_and_with_a_worker_killed()
    {
        await Open();
        var university = UniversityGenerator.Generate(new UniversitySize(40), seed: 1).Problem;
        var request = new SolveRequest(new Budget(Moves: 60_000)) { Islands = 4, Seed = 7 };
        var onTwo = new Timetabler(university).Solve(request, threads: 2);

        Assert.NotEmpty(onTwo.Timetable.Sectioning);
        Assert.Equal(onTwo.Timetable, new Timetabler(university).Solve(request, threads: 1).Timetable);
        await Despite(KillAWorker, university, request, onTwo);
    }

    [Fact]
    public Task A_worker_is_frozen_past_its_lease_and_then_resumed() =>
        Despite(
            async (cluster, run) =>
            {
                await cluster["Improvement"].Process.Signal("STOP");
                var overtaken = await cluster.Api.Await(run, later => later.Progress > run.Progress + 0.25);
                await cluster["Improvement"].Process.Signal("CONT");
                Assert.Null(overtaken.EndTime);
            }
        );

    [Fact]
    public Task Pipeline_is_killed() => Despite((cluster, _) => cluster["Pipeline"].Start());

    [Fact]
    public Task PostgreSQL_crashes_and_restarts() =>
        Despite(
            async (cluster, _) =>
            {
                await site.Postgres.Stop();
                using var http = new HttpClient();
                var (ready, alive) = (
                    await http.GetAsync($"{cluster["Pipeline"].HttpUrl}/readyz"),
                    await http.GetAsync($"{cluster["Pipeline"].HttpUrl}/healthz")
                );
                await site.Postgres.Resume();
                Assert.Equal((false, true), (ready.IsSuccessStatusCode, alive.IsSuccessStatusCode));
            }
        );

    [Fact]
    public async Task Two_Pipeline_replicas_share_the_run()
    {
        var cluster = await Open();
        var second = await cluster.Add("Pipeline");
        var worker = await cluster.Add("Improvement", second);

        await Despite((_, run) => new Api(_ => second.Connection.As(Cluster.ServiceKey)).Best(run));

        cluster.Remove(worker);
        cluster.Remove(second);
    }

    [Fact]
    public Task Workers_that_stop_hand_back_their_slices_and_one_that_joins_later_takes_over() =>
        Despite(
            async (cluster, run) =>
            {
                var workers = cluster.Replicas.Where(replica => replica.Service == "Improvement").ToList();
                await Task.WhenAll(workers.Select(worker => worker.Process.Signal("TERM")));
                Assert.All(await Task.WhenAll(workers.Select(worker => worker.Process.Exit())), code => Assert.Equal(0, code));
                Assert.Null((await cluster.Api.Await(run, _ => true)).EndTime);
                await Task.WhenAll(workers.Select(worker => worker.Start()));
            }
        );

    private protected abstract Task<Cluster> Open();

    /// <param name="mishap">Happens once the search is under way.</param>
    private protected async Task<Run> Despite(Func<Cluster, Run, Task> mishap)
    {
        // A test that is skipped for want of a cluster need not solve first.
        await Open();
        return await Despite(mishap, Session, Request, Local.Value);
    }

    private static async Task KillAWorker(Cluster cluster, Run run)
    {
        cluster["Improvement"].Process.Dispose();
        await cluster.Api.Await(run);
        await cluster["Improvement"].Start();
    }

    private async Task<Run> Despite(
        Func<Cluster, Run, Task> mishap,
        Timetabling.Model.Problem problem,
        SolveRequest request,
        Solved local
    )
    {
        var cluster = await Open();
        var instance = await cluster.Api.Import(problem);
        var run = await cluster.Api.Start(instance, request.ToMessage(), own => own.Stages.Add([Stage.Improve, Stage.Retain]));
        run = await cluster.Api.Await(run, own => own.Progress > 0);
        Assert.Null(run.EndTime);

        await mishap(cluster, run);
        run = await cluster.Api.Await(run);

        Assert.Equal((Run.Types.State.Succeeded, local.Moves), (run.State, run.Moves));
        var stored = (await cluster.Api.Instances.ListTimetablesAsync(new() { Parent = Api.Science })).Timetables.Single(own =>
            own.Run == run.Name
        );
        Assert.Equal(
            local.Timetable,
            (await cluster.Api.Instances.GetTimetableAsync(new() { Name = stored.Name })).Solution.ToTimetable(problem)
        );
        await Eventually.True(async () => (await cluster.Api.Pipeline.GetRunAsync(new() { Name = run.Name })).Case != "");
        return run;
    }
}

[Collection<Alone>]
public sealed class RecoveryWithDaprdInDockerTests(Site site) : RecoveryTests(site)
{
    private protected override Task<Cluster> Open()
    {
        Given.That(DockerEngine.Answers, DockerEngine.Absence);
        return Site.Open(() => new Daprd());
    }
}
