using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model.Diagnosis;
using Timetabling.V1;
using InputException = Timetabling.Model.InputException;

namespace Timetabling.Instances;

/// <summary>A problem that has been read, checked and diagnosed, but not yet stored.</summary>
internal sealed record InstanceDraft(Instance Resource, byte[] Problem);

/// <summary>
/// Reads uploaded files, or takes a problem as a message, and checks and diagnoses it: to store as a revision, or only to say
/// how it would be read.
/// </summary>
internal sealed class InstanceImporter(InstanceStore instances, Quotas quotas, ComputeLimiter<InstanceStore> limiter)
{
    /// <summary>
    /// Other services are sent the problem whole, so it must leave room for some rules and a timetable beside it.
    /// </summary>
    private const double ShareOfAMessage = 0.9;

    public async Task<Instance> Import(ImportInstanceRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var name = faculty.NewName(ResourceName.Instances, request.InstanceId, "instance_id");
        var idempotent = new IdempotentRequest(faculty, request);
        var displayName = ResourceName.DisplayName(request.DisplayName);
        var draft = await limiter.Run(faculty, _ => Read(faculty, request), call);
        draft.Resource.DisplayName = displayName;
        return await instances.Add(name, draft, request.Etag, request.ValidateOnly ? null : idempotent, call);
    }

    public Task<InspectUploadResponse> Inspect(InspectUploadRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        return limiter.Run(
            faculty,
            _ =>
            {
                using var folder = new UploadFolder();
                try
                {
                    return new InspectUploadResponse
                    {
                        Instance = Read(faculty, request.Upload ?? new(), folder).Resource,
                        Reading = folder.Reading,
                    };
                }
                catch (InputException e)
                {
                    return new InspectUploadResponse { Faults = { e.Faults }, Reading = folder.Reading };
                }
            },
            call
        );
    }

    private InstanceDraft Read(Faculty faculty, ImportInstanceRequest request) =>
        request.Upload is { } upload ? UploadFolder.Read(folder => Read(faculty, upload, folder))
        : request.Problem is { } problem ? DraftOf(faculty, problem.ToModel(), "")
        : throw new FieldException("upload", "there is nothing to import. Give files, or a problem.");

    private InstanceDraft Read(Faculty faculty, Upload upload, UploadFolder folder)
    {
        // What is stored must read back, so any doubt about that is raised now.
        var (instance, extension) = folder.ReadProblem(upload);
        var draft = DraftOf(faculty, instance.Problem.ToMessage().ToModel("upload"), extension);
        draft.Resource.Reading = folder.Reading;
        return draft;
    }

    private InstanceDraft DraftOf(Faculty faculty, Model.Problem problem, string extension)
    {
        quotas.Of(faculty).Admit(problem);
        var resource = new Instance
        {
            Kind = ProblemMessages.KindOf(problem),
            Size = new ProblemSize
            {
                Events = problem.Events.Length,
                Students = problem.People,
                Enrolments = Model.ProblemSize.Enrolled(problem).Sum(student => (long)problem.HeadCount(student)),
                Periods = problem.Periods.Length,
                Rooms = problem.Rooms.Length,
                Teachers = problem.AllTeachers.Length,
            },
            FileExtension = extension,
            Findings = { ProblemMessages.FindingsOf(new Survey(problem)) },
        };

        var bytes = problem.ToMessage().ToByteArray();
        return bytes.Length <= quotas.MessageBytes * ShareOfAMessage
            ? new InstanceDraft(resource, bytes)
            : throw Refusal.OverQuota(
                "bytes",
                $"As a message the problem would be near the limit of {quotas.MessageBytes >> 20} MB. Split it up."
            );
    }
}
