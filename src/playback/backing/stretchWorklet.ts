// The library registers its processor when it finds itself in an audio worklet.
import 'signalsmith-stretch';
