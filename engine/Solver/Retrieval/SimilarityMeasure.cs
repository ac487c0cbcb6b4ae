namespace Timetabling.Solver.Retrieval;

/// <summary>
/// The three measures of Yang and Petrovic, "A Novel Similarity Measure for Heuristic Selection in Examination
/// Timetabling".
/// </summary>
internal enum SimilarityMeasure
{
    /// <summary>Vertices and edges count by their students.</summary>
    Sim1,

    /// <summary>Each vertex and edge counts as one.</summary>
    Sim2,

    /// <summary>Each vertex counts as one, and each edge by whether it is of low, medium or high weight.</summary>
    Sim3,
}
