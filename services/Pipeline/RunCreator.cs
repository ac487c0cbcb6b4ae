using System.Diagnostics;
using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Planning;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>Checks a request for a run, fills in its defaults and plans it.</summary>
internal sealed class RunCreator(
    [FromKeyedServices(RunStore.Schema)] Database database,
    Conductor conductor,
    ProblemResolver problems,
    Quotas quotas,
    PipelineSettings settings,
    ComputeLimiter<RunStore> limiter
)
{
    public async Task<Run> Create(CreateRunRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var name = faculty.NewName(ResourceName.Runs, request.RunId, "run_id");
        var idempotent = new IdempotentRequest(faculty, request);

        // A repeat must be answered even if its instance has since been deleted.
        var earlier = await database.Read(
            async session =>
                await idempotent.EarlierResult(session) is { } id ? await RunStore.Get(session, name with { Id = id }) : null,
            call
        );
        if (earlier is not null)
        {
            return earlier;
        }

        var asked = request.Run ?? throw new FieldException("run", "there is no run. Give one, with a source.");
        var (problem, revision) = await problems.Resolve(faculty, asked.Source, "run.source", call);
        var run = Filled(name, asked, problem, revision);
        quotas.Of(faculty).Admit(RunStore.RequestOf(run));

        var (plan, bytes) = await limiter.Run(
            faculty,
            _ => (Plan.For(new Survey(problem), RunStore.RequestOf(run)), problem.ToMessage().ToByteArray()),
            call
        );

        // A run is traced even if its caller is not.
        var caller = Activity.Current;
        Activity.Current = caller is { Recorded: true } ? caller : null;
        using var span = Telemetry.Resume("run", null, run.Name);
        return await conductor.Start(new RunState(run, plan, Digest.Of(bytes), span?.Id ?? ""), bytes, idempotent, call);
    }

    private static SortedSet<Stage> StagesOf(Run asked)
    {
        var search = SettingsMessages.StageOf(asked.Settings?.Search);
        SortedSet<Stage> stages =
        [
            Stage.Construct,
            Stage.Verify,
            .. asked.Stages.Count > 0 ? asked.Stages.ToArray() : [Stage.Order, search],
        ];
        if (stages.Any(stage => stage == Stage.Unspecified || !Enum.IsDefined(stage)))
        {
            throw new FieldException("run.stages", "one is not a stage. Remove it.");
        }

        if (stages.Count(RunState.IsSearch) > 1)
        {
            throw new FieldException("run.stages", "a run improves or evolves, not both. Keep one.");
        }

        if (asked.Tune && !stages.Contains(Stage.Order))
        {
            throw new FieldException("run.tune", "it would be ignored. Add STAGE_ORDER.");
        }

        if (asked.CaseId != "" && !stages.Contains(Stage.Retain))
        {
            throw new FieldException("run.case_id", "it would be ignored. Add STAGE_RETAIN.");
        }

        return stages;
    }

    private Run Filled(ResourceName name, Run asked, Model.Problem problem, int revision)
    {
        var stages = StagesOf(asked);
        var search = stages.FirstOrDefault(RunState.IsSearch, SettingsMessages.StageOf(asked.Settings?.Search));
        var islands = Math.Min(settings.Islands, quotas.Of(name.Faculty).Islands);
        var run = new Run
        {
            Name = $"{name}",
            DisplayName = asked.DisplayName == "" ? name.Id : ResourceName.DisplayName(asked.DisplayName, "run.display_name"),
            Source = asked.Source.HasInstance ? new ProblemSource(asked.Source) { Revision = revision } : new(),
            Settings = SettingsMessages.Filled(asked.Settings, problem, search, islands, "run.settings"),
            Stages = { stages },
            Tune = asked.Tune,
            CaseId = stages.Contains(Stage.Retain)
                ? name.Faculty.NewName(ResourceName.Cases, asked.CaseId == "" ? name.Id : asked.CaseId, "run.case_id").Id
                : "",
            State = Run.Types.State.Running,
        };
        return run.Tune && !run.Settings.Ordering.ToModel(problem).IsFuzzy
            ? throw new FieldException("run.tune", "the ordering has nothing to tune. Choose a fuzzy one.")
            : run;
    }
}
