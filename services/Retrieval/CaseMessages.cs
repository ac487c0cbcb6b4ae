using Google.Protobuf;
using Timetabling.Hosting.Messages;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;

namespace Timetabling.Retrieval;

/// <summary>A case as callers see it, and its graph as the database holds it.</summary>
internal static class CaseMessages
{
    public static V1.Case Describe(Case known) =>
        new()
        {
            DisplayName = known.Name,
            Kind = known.Kind == "exam" ? V1.ProblemKind.Exams : V1.ProblemKind.Courses,
            Events = known.Features.Events,
            Enrolments = known.Features.Enrolments,
            Periods = known.Features.Periods,
            Density = known.Features.Density,
            Approach = ApproachOf(known.Settings),
        };

    public static byte[] Pack(ProblemGraph graph) =>
        new V1.CaseGraph
        {
            Vertices =
            {
                graph.Edges.Select(
                    (edges, e) =>
                        new V1.CaseVertex
                        {
                            Id = graph.Ids[e],
                            Size = graph.Sizes[e],
                            Neighbours = { edges.Select(edge => edge.Event) },
                            Shared = { edges.Select(edge => edge.Students) },
                        }
                ),
            },
        }.ToByteArray();

    public static ProblemGraph Unpack(byte[] bytes)
    {
        var vertices = V1.CaseGraph.Parser.ParseFrom(bytes).Vertices;
        return new ProblemGraph(
            [.. vertices.Select(vertex => vertex.Id)],
            [.. vertices.Select(vertex => vertex.Size)],
            [
                .. vertices.Select(vertex =>
                    vertex.Neighbours.Zip(vertex.Shared, (other, shared) => new Edge(other, shared)).ToImmutableArray()
                ),
            ]
        );
    }

    private static V1.Approach ApproachOf(CaseSettings settings)
    {
        var search = new Search(Enum.Parse<Method>(settings.Method, ignoreCase: true));
        var choice = new Choice(search, OrderingRecipe.Parse(settings.Heuristic), "");
        return SearchMessages.ApproachOf(choice, settings.Temperatures, []);
    }
}
