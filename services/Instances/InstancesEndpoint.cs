using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.V1;
using RuleKinds = Timetabling.Model.Definitions.RuleKinds;

namespace Timetabling.Instances;

/// <summary>
/// The Instances service, which stores problems with their revisions, and timetables for them. Each method only hands over to
/// the class that does the work.
/// </summary>
internal sealed class InstancesEndpoint(
    InstanceImporter importer,
    InstanceStore instances,
    TimetableCreator creator,
    TimetableStore timetables,
    SourceResolver sources,
    TimetableQueries queries,
    TimetableExporter exporter,
    TimetablePublisher publisher
) : InstancesService.InstancesServiceBase
{
    public static void AddTo(ServiceSetup setup)
    {
        Database.AddTo(setup, InstanceStore.Schema, typeof(InstanceStore).Assembly);
        setup
            .Services.AddSingleton<InstanceStore>()
            .AddSingleton<InstanceImporter>()
            .AddSingleton<SourceResolver>()
            .AddSingleton<TimetableStore>()
            .AddSingleton<TimetableCreator>()
            .AddSingleton<TimetableQueries>()
            .AddSingleton<TimetableExporter>()
            .AddSingleton<TimetablePublisher>()
            .AddSingleton<PublishedTimetables>()
            .AddSingleton<CalendarHistory>();
        setup.Serve<InstancesEndpoint>();
    }

    public override Task<Instance> ImportInstance(ImportInstanceRequest request, ServerCallContext context) =>
        importer.Import(request, context.CancellationToken);

    public override Task<InspectUploadResponse> InspectUpload(InspectUploadRequest request, ServerCallContext context) =>
        importer.Inspect(request, context.CancellationToken);

    public override Task<ListRuleKindsResponse> ListRuleKinds(ListRuleKindsRequest request, ServerCallContext context) =>
        Task.FromResult(new ListRuleKindsResponse { RuleKinds = { RuleKinds.All.Select(RuleKindMessages.Of) } });

    public override Task<Instance> GetInstance(GetInstanceRequest request, ServerCallContext context) =>
        instances.Get(InstanceNamed(request.Name), request.Revision, request.IncludeProblem, context.CancellationToken);

    public override async Task<ListInstancesResponse> ListInstances(ListInstancesRequest request, ServerCallContext context)
    {
        var page = new Page(request.PageSize, request.PageToken, context.Method, request.Parent);
        var (found, next) = await instances.ListLatest(Faculty.Parse(request.Parent), page, context.CancellationToken);
        return new() { Instances = { found }, NextPageToken = next };
    }

    public override async Task<ListInstanceRevisionsResponse> ListInstanceRevisions(
        ListInstanceRevisionsRequest request,
        ServerCallContext context
    )
    {
        var page = new Page(request.PageSize, request.PageToken, context.Method, request.Name);
        var (found, next) = await instances.ListRevisions(InstanceNamed(request.Name), page, context.CancellationToken);
        return new() { Instances = { found }, NextPageToken = next };
    }

    public override async Task<Empty> DeleteInstance(DeleteInstanceRequest request, ServerCallContext context)
    {
        await instances.Delete(InstanceNamed(request.Name), request.Etag, request.Force, context.CancellationToken);
        return new Empty();
    }

    public override async Task<ResolveProblemResponse> ResolveProblem(ResolveProblemRequest request, ServerCallContext context)
    {
        var (problem, revision) = await sources.Resolve(Faculty.Parse(request.Parent), request.Source, context.CancellationToken);
        return new() { Problem = problem.ToMessage(), Revision = revision };
    }

    public override Task<Timetable> CreateTimetable(CreateTimetableRequest request, ServerCallContext context) =>
        creator.Create(request, context.CancellationToken);

    public override Task<Timetable> GetTimetable(GetTimetableRequest request, ServerCallContext context) =>
        timetables.Get(TimetableNamed(request.Name), context.CancellationToken);

    public override Task<ListTimetablesResponse> ListTimetables(ListTimetablesRequest request, ServerCallContext context) =>
        timetables.List(request, context.CancellationToken);

    public override async Task<Empty> DeleteTimetable(DeleteTimetableRequest request, ServerCallContext context)
    {
        await timetables.Delete(TimetableNamed(request.Name), request.Etag, context.CancellationToken);
        return new Empty();
    }

    public override Task<ScoreTimetableResponse> ScoreTimetable(ScoreTimetableRequest request, ServerCallContext context) =>
        queries.Score(request, context.CancellationToken);

    public override Task<SuggestPlacementsResponse> SuggestPlacements(
        SuggestPlacementsRequest request,
        ServerCallContext context
    ) => queries.Suggest(request, context.CancellationToken);

    public override Task<DiffTimetablesResponse> DiffTimetables(DiffTimetablesRequest request, ServerCallContext context) =>
        queries.Diff(request, context.CancellationToken);

    public override Task<V1.File> ExportTimetable(ExportTimetableRequest request, ServerCallContext context) =>
        exporter.Export(request, context.CancellationToken);

    public override Task<Timetable> PublishTimetable(PublishTimetableRequest request, ServerCallContext context) =>
        publisher.Publish(request, context.CancellationToken);

    public override Task<Timetable> UnpublishTimetable(UnpublishTimetableRequest request, ServerCallContext context) =>
        publisher.Unpublish(TimetableNamed(request.Name), request.Etag, context.CancellationToken);

    private static ResourceName InstanceNamed(string name) => ResourceName.Parse(name, ResourceName.Instances);

    private static ResourceName TimetableNamed(string name) => ResourceName.Parse(name, ResourceName.Timetables);
}
