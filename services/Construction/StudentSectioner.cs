using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Solver;
using Timetabling.Solver.Planning;

namespace Timetabling.Construction;

/// <summary>Puts students in sections for a timetable that stays as it is, and says who has no place and who a clash.</summary>
internal sealed class StudentSectioner(ProblemResolver problems, Quotas quotas, ComputeLimiter<ConstructionEndpoint> limiter)
{
    /// <summary>A poor timetable may have millions, which would not fit in one answer.</summary>
    private const int MostClashes = 100_000;

    public async Task<V1.SectionStudentsResponse> Section(V1.SectionStudentsRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var budget = SettingsMessages.BudgetOf(request.Time, request.HasMoves ? request.Moves : null, prefix: "");
        var asked = new SolveRequest(budget) { Seed = request.HasSeed ? request.Seed : SettingsMessages.UsualSeed };
        quotas.Of(faculty).Admit(asked);

        var problem = await problems.Of(faculty, request.Source, call);
        if (problem is not CourseProblem { HasSections: true })
        {
            throw new FieldException("source", "the problem has no sections. Give the events that students choose among one_of.");
        }

        var timetable = TimetableOf(request, problem);
        return await limiter.Run(faculty, stop => Section(new Survey(problem), timetable, asked, stop), call);
    }

    private static Timetable TimetableOf(V1.SectionStudentsRequest request, Problem problem)
    {
        if (request.Placements.Count > 0)
        {
            return request.Placements.ToModel(problem).With(request.Sectioning, problem);
        }

        return request.Sectioning.Count == 0 && problem.Published is { } published
            ? published.Timetable
            : throw new FieldException("placements", "there are none. Give them, or only source.mend_timetable.");
    }

    private static V1.SectionStudentsResponse Section(Survey survey, Timetable given, SolveRequest asked, CancellationToken stop)
    {
        var solved = new Timetabler(survey).Section(given, asked, stop);
        var clashes = ClashingPair.Breaches(survey.Problem, solved.Timetable).Take(MostClashes);
        return new V1.SectionStudentsResponse
        {
            Solution = TimetableMessages.SolutionOf(survey, solved.Timetable, solved.Score),
            Clashes = { clashes.Select(clash => clash.ToMessage(survey.Problem, solved.Timetable)) },
        };
    }
}
