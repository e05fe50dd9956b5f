"""Prints seeded inputs with OpenCV's answers for them, as JSON. Read by geometry.test.ts."""

import json
import sys

import cv2
import numpy as np

random = np.random.default_rng(3)


def points(array):
    return [{"x": float(x), "y": float(y)} for x, y in np.reshape(array, (-1, 2))]


def single(array):
    """OpenCV works on 32-bit points, so both sides get values that those hold exactly."""
    return array.astype(np.float32).astype(np.float64)


def transform_fits():
    source = single(random.uniform(0, 1000, (30, 2)))
    truth = np.array([[0.9, -0.3, 40], [0.25, 1.1, -20], [3e-4, -2e-4, 1]])
    target = single(cv2.perspectiveTransform(source[None], truth)[0] + random.normal(0, 1.5, source.shape))
    keep_all = {"ransacReprojThreshold": 1e6, "refineIters": 100}
    return {
        "from": points(source),
        "to": points(target),
        "similarity": cv2.estimateAffinePartial2D(source, target, **keep_all)[0].tolist(),
        "affine": cv2.estimateAffine2D(source, target, **keep_all)[0].tolist(),
        "homography": cv2.findHomography(source, target, 0)[0].tolist(),
    }


def polygon():
    angles = np.sort(random.uniform(0, 2 * np.pi, 25))
    radii = random.uniform(10, 30, 25)
    ring = (np.c_[1.5 * np.cos(angles), np.sin(angles)] * radii[:, None] + (50, 32)).astype(np.float32)
    moments = cv2.moments(ring)
    direction = cv2.fitLine(ring, cv2.DIST_L2, 0, 0, 0).ravel()
    return {
        "points": points(ring),
        "figures": [
            cv2.contourArea(ring),
            cv2.arcLength(ring, True),
            moments["m10"] / moments["m00"],
            moments["m01"] / moments["m00"],
            cv2.contourArea(cv2.convexHull(ring)),
            *sorted(cv2.minAreaRect(ring)[1]),
            float(direction[1] / direction[0]),
        ],
        "mask": [255 * (cv2.pointPolygonTest(ring, (x, y), False) > 0) for y in range(64) for x in range(100)],
    }


def filters(size):
    row = random.integers(0, 256, (1, 60), np.uint8)
    values = row.astype(np.float64)
    border = {"borderType": cv2.BORDER_REPLICATE}
    window = np.ones((1, size), np.uint8)
    sobel = cv2.getDerivKernels(1, 0, size, normalize=True, ktype=cv2.CV_64F)[0]
    results = {
        "values": values,
        "gaussianFilter": cv2.GaussianBlur(values, (size, 1), 0, **border),
        "meanFilter": cv2.blur(values, (size, 1), **border),
        "medianFilter": cv2.medianBlur(row, size),
        "minFilter": cv2.erode(row, window, **border),
        "maxFilter": cv2.dilate(row, window, **border),
        "gradientFilter": cv2.filter2D(values, -1, sobel.T, **border),
    }
    return {"size": size, **{name: result.ravel().tolist() for name, result in results.items()}}


def photograph(path):
    gray = cv2.imread(path, cv2.IMREAD_GRAYSCALE)
    corners = cv2.findChessboardCorners(gray, (9, 6))[1]
    corners = cv2.cornerSubPix(gray, corners, (7, 7), (-1, -1), (cv2.TERM_CRITERIA_COUNT, 50, 0))
    # Every source position falls on a multiple of 1/32 px, which is as fine as OpenCV's warp can place one.
    to_source = np.array([[0.5, -0.375, 0], [0.375, 0.5, 0]])
    to_source[:, 2] = (360, 180) - to_source[:, :2] @ (79.5, 39.5)
    cut = cv2.warpAffine(gray, to_source, (160, 80), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
    return {"pixels": gray.ravel().tolist(), "corners": points(corners), "cut": cut.ravel().tolist()}


json.dump(
    {
        "fits": transform_fits(),
        "polygons": [polygon() for _ in range(5)],
        "filters": [filters(size) for size in (3, 5, 7, 11, 21)],
        "photograph": photograph(sys.argv[1]),
    },
    sys.stdout,
)
