using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Retrieval;
using Timetabling.V1;
using Measure = Timetabling.Solver.Retrieval.SimilarityMeasure;
using ProblemGraph = Timetabling.Model.Cases.ProblemGraph;

namespace Timetabling.Retrieval;

/// <summary>The Retrieval service, which keeps solved problems as cases, and finds those most like a new problem.</summary>
internal sealed class RetrievalEndpoint(CaseStore cases, ProblemResolver problems, ComputeLimiter<CaseStore> limiter)
    : RetrievalService.RetrievalServiceBase
{
    /// <summary>Each match wanted takes a comparison of graphs, which is the slow part of retrieval.</summary>
    private const int MostMatches = 12;

    public static void AddTo(ServiceSetup setup)
    {
        Database.AddTo(setup, CaseStore.Schema, typeof(CaseStore).Assembly);
        setup.Services.AddSingleton<CaseStore>();
        setup.Serve<RetrievalEndpoint>();
        Retainer.AddTo(setup);
    }

    public override async Task<RetrieveCasesResponse> RetrieveCases(RetrieveCasesRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var call = context.CancellationToken;
        var measure = Enums.ToModel(request.Measure, Measure.Sim3, "measure");
        var time = SettingsMessages.TimeOf(request.Time, "time");
        if (request.MaxMatches < 0)
        {
            throw new FieldException("max_matches", "it is negative. Give 1 or more.");
        }

        var wanted = Math.Clamp(request.MaxMatches, 1, MostMatches);
        var problem = await problems.Of(faculty, request.Source, call);
        var retained = request.BuiltInOnly ? [] : await cases.For(faculty, problem, call);
        var matches = await limiter.Run(
            faculty,
            stop => new CaseBase(retained.Keys).Retrieve(new Survey(problem), measure, wanted, time, stop),
            call
        );
        return new RetrieveCasesResponse
        {
            Matches =
            {
                matches
                    .Take(wanted)
                    .Select(match => new CaseMatch
                    {
                        Case = retained.GetValueOrDefault(match.Case) ?? CaseMessages.Describe(match.Case),
                        Similarity = match.Similarity,
                        ShallowSimilarity = match.Shallow,
                        GraphSimilarity = match.Graph,
                        Placements = { Precedent.Of(match, problem).Timetable?.ToMessages(problem) ?? [] },
                    }),
            },
        };
    }

    public override async Task<Case> RetainCase(RetainCaseRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var name = faculty.NewName(ResourceName.Cases, request.CaseId, "case_id");
        var idempotent = new IdempotentRequest(faculty, request);
        var problem = await problems.Of(faculty, request.Source, context.CancellationToken);
        var settings = (request.Approach ?? new()).ToModel(problem).Settings;
        var timetable = request.Placements.ToModel(problem);
        return await cases.Retain(name, problem, timetable, settings, idempotent, context.CancellationToken);
    }

    public override Task<Case> GetCase(GetCaseRequest request, ServerCallContext context) =>
        cases.Get(ResourceName.Parse(request.Name, ResourceName.Cases), context.CancellationToken);

    public override Task<ListCasesResponse> ListCases(ListCasesRequest request, ServerCallContext context) =>
        cases.List(
            Faculty.Parse(request.Parent),
            new Page(request.PageSize, request.PageToken, context.Method, request.Parent),
            context.CancellationToken
        );

    public override async Task<Empty> DeleteCase(DeleteCaseRequest request, ServerCallContext context)
    {
        await cases.Delete(ResourceName.Parse(request.Name, ResourceName.Cases), context.CancellationToken);
        return new Empty();
    }

    public override async Task<CompareProblemsResponse> CompareProblems(CompareProblemsRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var call = context.CancellationToken;
        var measure = Enums.ToModel(request.Measure, Measure.Sim3, "measure");
        var first = await problems.Of(faculty, request.Source, call);
        var (second, _) = await problems.Resolve(faculty, request.Other, "other", call);
        return new CompareProblemsResponse
        {
            Similarity = await limiter.Run(
                faculty,
                stop => CaseBase.Compare(ProblemGraph.Of(new Survey(first)), ProblemGraph.Of(new Survey(second)), measure, stop),
                call
            ),
        };
    }
}
