using System.CommandLine;
using System.Text;
using Google.Protobuf;
using Grpc.Core;
using Timetabling.Cli.Commands;
using Timetabling.Cli.Output;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Solver.Planning;
using Timetabling.V1;
using InputException = Timetabling.Model.InputException;

namespace Timetabling.Cli.Remote;

/// <summary>solve --server: uploads the input, starts a run, and follows it to its end.</summary>
internal sealed class RemoteSolve
{
    /// <summary>A large problem on a slow line may need far more than a call's usual timeout.</summary>
    private static readonly TimeSpan TimeToUpload = TimeSpan.FromHours(1);

    /// <summary>How much of the input's name goes into an instance's id, which must leave room for the digest.</summary>
    private const int NameInId = 50;

    /// <summary>Hex digits that tell apart inputs of the same name, from other folders or machines.</summary>
    private const int DigestInId = 6;

    /// <summary>In characters. Each may count twice against the server's limit of 200.</summary>
    private const int NameInDisplayName = 100;

    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly ResultOptions result;
    private readonly ServerOptions options;
    private readonly Option<string?> instanceId = ServerOptions.Id(
        "--instance",
        "With --server, the instance to make or revise; by default one for this INPUT's path."
    );
    private readonly Option<bool> retrieve = new("--retrieve")
    {
        Description = "With --server, start from one of the faculty's cases if it is close.",
    };
    private readonly Option<bool> avoid = new("--avoid-published")
    {
        Description =
            "With --server, treat what other published timetables use as taken. "
            + "For courses, --term-start says which dates count.",
    };

    public RemoteSolve(Command command, Terminal terminal, InputOptions input, ResultOptions result)
    {
        this.terminal = terminal;
        this.input = input;
        this.result = result;
        options = new ServerOptions(
            command,
            "Solve on this server, such as http://localhost:8081. --time is then that of the search alone."
        );
        Array.ForEach<Option>([instanceId, retrieve, avoid], command.Add);
    }

    /// <summary>Whether --server is given. Without it, an option that needs it is refused.</summary>
    public bool IsAskedFor(ParseResult parsed)
    {
        if (options.IsGiven(parsed))
        {
            return true;
        }

        var stray = options
            .Dependants.Concat([instanceId, retrieve, avoid])
            .FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });
        return stray is null ? false : throw new InputException($"{stray.Name} would be ignored. Add --server.");
    }

    public RemoteResult Solve(ParseResult parsed, Formats.Instance instance, SolveRequest request, string? caseId)
    {
        if (caseId is not null && !ResourceName.IsId(caseId))
        {
            throw new InputException($"On a server, --retain takes {ResourceName.IdRule}.");
        }

        using var server = options.Connect(parsed, terminal);
        if (caseId is not null)
        {
            EnsureFree(server, caseId).GetAwaiter().GetResult();
        }

        var run = new Run { Settings = request.ToMessage(), CaseId = caseId ?? "" };
        run.Stages.Add(parsed.GetValue(retrieve) ? [Stage.Retrieve] : []);
        run.Stages.Add([Stage.Order, SettingsMessages.StageOf(run.Settings.Search)]);
        run.Stages.Add(caseId is null ? [] : [Stage.Retain]);
        run.Source = Upload(server, parsed, instance).GetAwaiter().GetResult();

        using var interruption = new Interruption(terminal);
        var create = new CreateRunRequest
        {
            Parent = $"{server.Faculty}",
            Run = run,
            RequestId = NewRequestId(),
        };
        run = server.Patiently(() => server.Pipeline.CreateRunAsync(create)).GetAwaiter().GetResult();
        terminal.Note($"Started {run.Name}");
        var ended = server.Follow(run.Name, interruption.Token);
        return RemoteResult.Fetch(server, terminal, ended, instance).GetAwaiter().GetResult();
    }

    /// <summary>The same files solved again are revisions of one instance, but others of the same name are not.</summary>
    private static string IdFor(string path)
    {
        var name = string.Concat(Path.GetFileName(path).Take(NameInId));
        var digest = Digest.Of(Encoding.UTF8.GetBytes(Environment.MachineName + path));
        return ResourceName.IdFrom($"{name} {digest[..DigestInId]}");
    }

    private static async Task EnsureFree(Server server, string caseId)
    {
        try
        {
            await server.Retrieval.GetCaseAsync(
                new() { Name = $"{new ResourceName(server.Faculty, ResourceName.Cases, caseId)}" }
            );
        }
        catch (RpcException e) when (e.StatusCode == StatusCode.NotFound)
        {
            return;
        }

        throw new InputException($"The faculty has a case named {caseId} already. Give --retain another name.");
    }

    private static string NewRequestId() => Guid.NewGuid().ToString();

    private static Upload UploadOf(Formats.Instance instance, Formats.ReadOptions read) =>
        new()
        {
            Files =
            {
                instance.Files.Select(path => new V1.File
                {
                    Name = Path.GetFileName(path),
                    Content = UnsafeByteOperations.UnsafeWrap(System.IO.File.ReadAllBytes(path)),
                }),
            },
            Periods = read.Periods ?? 0,
            DateOrder = Enums.ToMessage<Upload.Types.DateOrder>(read.DateOrder),
            Encoding = read.Encoding ?? "",
            SkipUnsupported = read.SkipsUnsupported,
            Mappings = { read.Map.Mappings.Select(mapping => new NameMapping { From = mapping.Ours, To = mapping.Theirs }) },
        };

    private async Task<ProblemSource> Upload(Server server, ParseResult parsed, Formats.Instance instance)
    {
        var parent = $"{server.Faculty}";
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(input.Path(parsed)));

        // This first call is not patient, so that a wrong address is soon reported.
        var stored = await server.Instances.ImportInstanceAsync(
            new()
            {
                Parent = parent,
                InstanceId = parsed.GetValue(instanceId) ?? IdFor(path),
                DisplayName = parsed.GetValue(instanceId) is null
                    ? string.Concat(Path.GetFileName(path).EnumerateRunes().Take(NameInDisplayName))
                    : "",
                Upload = UploadOf(instance, input.Options(parsed)),
                RequestId = NewRequestId(),
            },
            deadline: DateTime.UtcNow + TimeToUpload
        );
        terminal.Note($"Uploaded as {stored.Name}, revision {stored.Revision}.");
        var source = new ProblemSource
        {
            Instance = stored.Name,
            Revision = stored.Revision,
            AvoidPublished = parsed.GetValue(avoid),
            Term = parsed.GetValue(avoid) && instance.Problem.RepeatsWeekly ? result.Term(parsed)?.ToMessage() : null,
        };
        if (instance.Problem.Published is { } published)
        {
            var earlier = new CreateTimetableRequest
            {
                Parent = parent,
                DisplayName = "Before mending",
                Instance = stored.Name,
                Revision = stored.Revision,
                Placements = { published.Timetable.ToMessages(instance.Problem) },
                Sectioning = { published.Timetable.Sectioning.ToMessages(instance.Problem) },
                Duties = { published.Timetable.Duties.ToMessages(instance.Problem) },
                RequestId = NewRequestId(),
            };
            source.MendTimetable = (await server.Patiently(() => server.Instances.CreateTimetableAsync(earlier))).Name;
            source.ChangeCost = published.ChangeCost;
        }

        return source;
    }
}
