using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;

namespace Timetabling.Construction;

/// <summary>Seats the candidates and staffs the rooms of an exam timetable whose periods and rooms stay as they are.</summary>
internal sealed class CandidateSeater(ProblemResolver problems, ComputeLimiter<ConstructionEndpoint> limiter)
{
    public async Task<V1.SeatCandidatesResponse> Seat(V1.SeatCandidatesRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        if (await problems.Of(faculty, request.Source, call) is not ExamProblem problem)
        {
            throw new FieldException("source", "the problem is of courses. Only exams have seats and invigilators.");
        }

        var timetable =
            request.Placements.Count > 0 ? request.Placements.ToModel(problem)
            : problem.Published?.Timetable
                ?? throw new FieldException("placements", "there are none. Give them, or source.mend_timetable.");
        var given = timetable.With(request.Duties, problem, isOutOfDate: true);
        return await limiter.Run(faculty, _ => Seat(problem, given, request.Afresh), call);
    }

    private static V1.SeatCandidatesResponse Seat(ExamProblem problem, Timetable given, bool afresh)
    {
        var settled = ExamOffice.SettleAlone(problem, given, afresh);
        var plan = new SeatingPlan(problem, settled);
        var inTurn = plan.AllPapers().Where(paper => paper.Turn is not null).OrderBy(paper => (paper.Student, paper.Time.From));
        return new V1.SeatCandidatesResponse
        {
            Solution = TimetableMessages.SolutionOf(new Survey(problem), settled, Scorer.Score(problem, settled))
                .WithMeasures(problem, settled),
            PapersInTurn = { inTurn.Select(paper => paper.ToMessage(problem)) },
            Changes = OfficeChanges.Between(problem, given, settled).ToMessage(problem),
        };
    }
}
