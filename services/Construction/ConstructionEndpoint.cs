using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver;
using Timetabling.Solver.Construction;
using Timetabling.V1;

namespace Timetabling.Construction;

/// <summary>
/// The Construction service, which builds a first timetable, placing events one by one, hardest first. It also puts students
/// in the sections, and candidates in the seats, of a timetable that is already made.
/// </summary>
internal sealed class ConstructionEndpoint(
    ProblemResolver problems,
    StudentSectioner sectioner,
    CandidateSeater seater,
    ComputeLimiter<ConstructionEndpoint> limiter
) : ConstructionService.ConstructionServiceBase
{
    public static void AddTo(ServiceSetup setup)
    {
        setup.Services.AddSingleton<StudentSectioner>();
        setup.Services.AddSingleton<CandidateSeater>();
        setup.Serve<ConstructionEndpoint>();
    }

    public override Task<SectionStudentsResponse> SectionStudents(SectionStudentsRequest request, ServerCallContext context) =>
        sectioner.Section(request, context.CancellationToken);

    public override Task<SeatCandidatesResponse> SeatCandidates(SeatCandidatesRequest request, ServerCallContext context) =>
        seater.Seat(request, context.CancellationToken);

    public override async Task<ConstructTimetableResponse> ConstructTimetable(
        ConstructTimetableRequest request,
        ServerCallContext context
    )
    {
        var faculty = Faculty.Parse(request.Parent);
        var problem = await problems.Of(faculty, request.Source, context.CancellationToken);
        var asked = new ConstructRequest(
            request.Ordering.ToModel(problem),
            request.HasSeed ? request.Seed : SettingsMessages.UsualSeed
        )
        {
            Start = SectioningMessages.StartOf(request.Placements, request.Sectioning, problem),
            Effort = Enums.ToModel(request.Effort, Effort.Repair, "effort"),
            Time = SettingsMessages.TimeOf(request.Time, "time"),
        };
        return await limiter.Run(faculty, stop => Construct(new Survey(problem), asked, stop), context.CancellationToken);
    }

    private static ConstructTimetableResponse Construct(Survey survey, ConstructRequest asked, CancellationToken stop)
    {
        var built = new Timetabler(survey).Construct(asked, stop);
        return new ConstructTimetableResponse
        {
            Solution = TimetableMessages.SolutionOf(survey, built.Timetable, built.Score),
            Skipped = built.Skipped,
            Reschedules = built.Reschedules,
            Repaired = built.Repaired,
            Findings = { ProblemMessages.FindingsOf(survey) },
        };
    }
}
